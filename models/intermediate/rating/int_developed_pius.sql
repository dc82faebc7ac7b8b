-- One row for each customer, tariff, month and direction: the PIU that applies if none is in force (2.3.11(A)(2)).
-- The company develops it: the interstate share of the customer's own measured minutes, else of all other customers',
-- else the tariff's fallback. A facility develops from both directions together. A tariff may fix it at the fallback.
-- The customer's own local minutes count as not interstate, and other customers' are left out.
-- depends_on: {{ ref('access_rating', 'chk_usage') }}
{{ access_rating.by_month() }}

with monthly_seconds as (
    select * from {{ ref('access_rating', 'stg_cdrs__monthly_floor') }}
),

tariffs as (
    select * from {{ ref('access_rating', 'stg_tariffs') }}
),

months as (
    select distinct
        customer_id,
        tariff_id,
        usage_month,
        direction
    from {{ ref('access_rating', 'int_service_days') }}
),

measured as (
    select
        monthly_seconds.customer_id,
        monthly_seconds.tariff_id,
        monthly_seconds.usage_month,
        case when scopes.is_facility then 'facility' else monthly_seconds.direction end as direction,
        sum(monthly_seconds.measured_interstate_seconds) as interstate_seconds,
        sum(monthly_seconds.measured_local_seconds) as local_seconds,
        sum(monthly_seconds.measured_seconds) as seconds
    from monthly_seconds
    cross join (values (false), (true)) as scopes (is_facility)
    group by all
),

-- These are only used for a customer with no measured minutes, so "all" is "all others".
all_customers as (
    select
        tariff_id,
        usage_month,
        direction,
        {{ access_rating.whole_pct('sum(interstate_seconds)', 'sum(seconds - local_seconds)') }} as piu_pct
    from measured
    group by tariff_id, usage_month, direction
)

select
    months.*,
    case
        when tariffs.default_piu = 'fixed' then tariffs.fallback_piu_pct
        when own.seconds > 0 then {{ access_rating.whole_pct('own.interstate_seconds', 'own.seconds') }}
        else coalesce(all_customers.piu_pct, tariffs.fallback_piu_pct)
    end as piu_pct,
    case
        when tariffs.default_piu = 'fixed' then 'fixed_by_tariff'
        when own.seconds > 0 then 'developed_from_own_minutes'
        when all_customers.piu_pct is not null then 'developed_from_other_customers'
        else 'developed_by_default'
    end as piu_source
from months
inner join tariffs
    on months.tariff_id = tariffs.tariff_id and months.usage_month between tariffs.valid_from and tariffs.valid_through
left join measured as own
    on
        months.customer_id = own.customer_id
        and months.tariff_id = own.tariff_id
        and months.usage_month = own.usage_month
        and months.direction = own.direction
left join all_customers
    on
        months.tariff_id = all_customers.tariff_id
        and months.usage_month = all_customers.usage_month
        and months.direction = all_customers.direction
