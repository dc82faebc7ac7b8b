-- One row for each customer, tariff, month and direction, over all end offices, with its floor excess: the
-- unidentified terminating seconds beyond the floor's share of all terminating seconds (2.3.11(A)(5)).

with months as (
    select
        customer_id,
        tariff_id,
        usage_month,
        direction,
        cast(sum(total_seconds) as decimal(21, 6)) as total_seconds,
        cast(sum(measured_interstate_seconds) as decimal(21, 6)) as measured_interstate_seconds,
        cast(sum(unidentified_seconds) as decimal(21, 6)) as unidentified_seconds
    from {{ ref('stg_cdrs__daily_usage') }}
    group by all
),

with_floor as (
    select
        months.*,
        case when months.direction = 'terminating' then tariffs.floor_pct end as floor_pct
    from months
    {{ access_rating.join_tariff('months', 'months.usage_month') }}
)

select
    *,
    cast(total_seconds - unidentified_seconds as decimal(21, 6)) as measured_seconds,
    cast(case
        when unidentified_seconds > total_seconds * floor_pct * 0.01
            then unidentified_seconds - total_seconds * floor_pct * 0.01
        else 0
    end as decimal(25, 10)) as floor_excess_seconds
from with_floor
