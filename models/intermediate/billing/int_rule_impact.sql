-- One row for each customer, month, tariff and service that has rates: what the PVU and the floor did in dollars.
-- Each figure is a quantity at intrastate or local rates, less the same at interstate rates. None is ever billed.
{{ access_rating.by_month() }}

with priced as (
    select * from {{ ref('access_rating', 'int_priced_quantities') }}
    -- One row for each rate is enough.
    where minute_kind <> 'voip'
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
        -- All of a service's units are put over one divisor, so that the sums are exact and are rounded once.
        case when service = 'facility' then 30 * day(last_day(usage_month)) else 6000 end as common_divisor,
        sum(voip * weight) as voip,
        sum(floor_gain * weight) as floor_gain,
        sum(floor_local * weight) as floor_local,
        sum(pvu_base * weight) as pvu_base,
        sum(piu_base * weight) as piu_base,
        sum(piu_local * weight) as piu_local
    from priced
    group by all
),

signed as (
    select
        *,
        cast(
            case rate_basis when 'intrastate' then 1 when 'interstate' then -1 else 0 end * common_divisor / divisor
            as decimal(4, 0)
        ) as intrastate_gap,
        cast(
            case rate_basis when 'local' then 1 when 'interstate' then -1 else 0 end * common_divisor / divisor
            as decimal(4, 0)
        ) as local_gap
    from units
),

by_period as (
    select
        customer_id,
        usage_month,
        tariff_id,
        service,
        common_divisor,
        sum(intrastate_gap * {{ access_rating.product('voip', 'rate') }}) as voip,
        sum(intrastate_gap * {{ access_rating.product('floor_gain', 'rate') }}) as floor_gain,
        sum(local_gap * {{ access_rating.product('floor_local', 'rate') }}) as floor_local,
        sum(intrastate_gap * {{ access_rating.product('pvu_base', 'rate') }}) as pvu_base,
        sum(intrastate_gap * {{ access_rating.product('piu_base', 'rate') }}) as piu_base,
        sum(local_gap * {{ access_rating.product('piu_local', 'rate') }}) as piu_local,
        bool_or(rate_basis = 'interstate') and bool_or(rate_basis = 'intrastate') as has_both_rates
    from signed
    group by customer_id, usage_month, tariff_id, service, common_divisor, period_start, facility_element_key
),

totals as (
    select
        customer_id,
        usage_month,
        tariff_id,
        service,
        common_divisor,
        sum(voip) as voip,
        cast(sum(floor_gain) as decimal(37, 8)) - cast(sum(floor_local) as decimal(37, 8)) as floor_gain,
        sum(pvu_base) as pvu_base,
        cast(sum(piu_base) as decimal(37, 8)) + cast(sum(piu_local) as decimal(37, 8)) as piu_base,
        bool_and(has_both_rates) as has_both_rates
    from by_period
    group by customer_id, usage_month, tariff_id, service, common_divisor
)

select
    customer_id,
    usage_month,
    tariff_id,
    service,
    {{ access_rating.signed_quotient('voip', 'common_divisor', 2) }} as pvu_cost,
    {{ access_rating.signed_quotient('floor_gain', 'common_divisor', 2) }} as floor_gain,
    {{ access_rating.signed_quotient('pvu_base', 'common_divisor * 100', 4) }} as pvu_point_value,
    {{ access_rating.signed_quotient('piu_base', 'common_divisor * 100', 4) }} as piu_point_value,
    has_both_rates
from totals
