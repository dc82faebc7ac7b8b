-- One row for each customer, tariff, month and direction, over all end offices, with its floor excess: the
-- unidentified terminating seconds beyond the floor's share of all terminating seconds (2.3.11(A)(5)).
-- Under a floor of the kind `all`, every unidentified second is excess once they are beyond that share.
{{ access_rating.by_month() }}

with usage as (
    select * from {{ ref('access_rating', 'stg_cdrs__daily_usage') }}
),

tariffs as (
    select * from {{ ref('access_rating', 'stg_tariffs') }}
),

totals as (
    select
        customer_id,
        tariff_id,
        usage_month,
        direction,
        cast(sum(calls) as bigint) as calls,
        cast(sum(total_seconds) as decimal(24, 6)) as total_seconds,
        cast(sum(measured_interstate_seconds) as decimal(24, 6)) as measured_interstate_seconds,
        cast(sum(measured_local_seconds) as decimal(24, 6)) as measured_local_seconds,
        cast(sum(unidentified_seconds) as decimal(24, 6)) as unidentified_seconds
    from usage
    group by customer_id, tariff_id, usage_month, direction
),

with_floor as (
    select
        totals.*,
        case when totals.direction = 'terminating' then tariffs.floor_pct end as floor_pct,
        tariffs.floor_kind
    from totals
    inner join tariffs
        on
            totals.tariff_id = tariffs.tariff_id
            and totals.usage_month between tariffs.valid_from and tariffs.valid_through
)

select
    *,
    cast(total_seconds - unidentified_seconds as decimal(24, 6)) as measured_seconds,
    cast(case
        when floor_pct is null or unidentified_seconds <= total_seconds * floor_pct * 0.01 then 0
        when floor_kind = 'all' then unidentified_seconds
        else unidentified_seconds - total_seconds * floor_pct * 0.01
    end as decimal(28, 10)) as floor_excess_seconds
from with_floor
