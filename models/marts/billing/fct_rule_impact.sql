-- One row for each customer, month, tariff and service that has rates: what the PVU and the floor did in dollars.
-- Each figure is a quantity at intrastate rates less the same at interstate rates. They are analysis, never billed.
{{ access_rating.by_month() }}

with priced as (
    select * from {{ ref('access_rating', 'int_priced_quantities') }}
),

units as (
    select
        customer_id,
        usage_month,
        tariff_id,
        service,
        period_start,
        facility_element_key,
        element,
        rate_basis,
        rate,
        divisor,
        sum(voip * weight) as voip,
        sum(floor_gain * weight) as floor_gain,
        sum(pvu_base * weight) as pvu_base,
        sum(piu_base * weight) as piu_base
    from priced
    group by
        customer_id, usage_month, tariff_id, service, period_start, facility_element_key, element, rate_basis, rate,
        divisor
),

-- All of a service's units are put over one divisor, so that the sums are exact and are rounded once.
over_one_divisor as (
    select
        *,
        case when service = 'facility' then day(last_day(usage_month)) else 6000 end as common_divisor
    from units
),

signed as (
    select
        *,
        cast(case when rate_basis = 'intrastate' then 1 else -1 end * common_divisor / divisor as decimal(4, 0))
            as multiple
    from over_one_divisor
),

by_period as (
    select
        customer_id,
        usage_month,
        tariff_id,
        service,
        common_divisor,
        sum(multiple * {{ access_rating.product('voip', 'rate') }}) as voip,
        sum(multiple * {{ access_rating.product('floor_gain', 'rate') }}) as floor_gain,
        sum(multiple * {{ access_rating.product('pvu_base', 'rate') }}) as pvu_base,
        sum(multiple * {{ access_rating.product('piu_base', 'rate') }}) as piu_base,
        bool_or(rate_basis = 'interstate') and bool_or(rate_basis = 'intrastate') as has_both_rates
    from signed
    group by customer_id, usage_month, tariff_id, service, common_divisor, period_start, facility_element_key
)

select
    customer_id,
    usage_month,
    tariff_id,
    service,
    {{ access_rating.signed_quotient('sum(voip)', 'common_divisor', 2) }} as pvu_cost,
    {{ access_rating.signed_quotient('sum(floor_gain)', 'common_divisor', 2) }} as floor_gain,
    {{ access_rating.signed_quotient('sum(pvu_base)', 'common_divisor * 100', 4) }} as pvu_point_value,
    {{ access_rating.signed_quotient('sum(piu_base)', 'common_divisor * 100', 4) }} as piu_point_value,
    bool_and(has_both_rates) as has_both_rates
from by_period
group by customer_id, usage_month, tariff_id, service, common_divisor
