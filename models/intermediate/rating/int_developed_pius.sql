-- One row for each customer, tariff, month and direction: the PIU that the company develops if none is in force
-- (2.3.11(A)(2)). It is the interstate share of the customer's own measured minutes, else of all other customers',
-- else the tariff's fallback. A facility develops from both directions together.

with measured as (
    select
        months.customer_id,
        months.tariff_id,
        months.usage_month,
        case when scopes.is_facility then 'facility' else months.direction end as direction,
        sum(months.measured_interstate_seconds) as interstate_seconds,
        sum(months.measured_seconds) as seconds
    from {{ ref('stg_cdrs__monthly_floor') }} as months
    cross join (values (false), (true)) as scopes (is_facility)
    group by all
),

-- These are only used for a customer with no measured minutes, so "all" is "all others".
all_customers as (
    select
        tariff_id,
        usage_month,
        direction,
        {{ access_rating.whole_pct('sum(interstate_seconds)', 'sum(seconds)') }} as piu_pct
    from measured
    group by tariff_id, usage_month, direction
),

months as (
    select distinct
        customer_id,
        tariff_id,
        usage_month,
        direction
    from {{ ref('int_service_days') }}
)

select
    months.*,
    coalesce(
        {{ access_rating.whole_pct('own.interstate_seconds', 'own.seconds') }},
        all_customers.piu_pct,
        tariffs.fallback_piu_pct
    ) as piu_pct,
    case
        when own.seconds > 0 then 'developed_from_own_minutes'
        when all_customers.piu_pct is not null then 'developed_from_other_customers'
        else 'developed_by_default'
    end as piu_source
from months
{{ access_rating.join_tariff('months', 'months.usage_month') }}
left join measured as own
    on {{ access_rating.same_columns('months', 'own', ['customer_id', 'tariff_id', 'usage_month', 'direction']) }}
left join all_customers
    on {{ access_rating.same_columns('months', 'all_customers', ['tariff_id', 'usage_month', 'direction']) }}
