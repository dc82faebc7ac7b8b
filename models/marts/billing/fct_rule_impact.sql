-- One row for each customer, month, tariff and service that has rates: what the PVU and the floor did in dollars.
-- Each figure is a quantity at intrastate rates less the same at interstate rates. They are analysis, never billed.
{{ access_rating.by_month('charges') }}

with priced as (
    select
        *,
        case when rate_basis = 'intrastate' then 1 else -1 end
        * cast(weight as double) * (cast(rate as double) / divisor) as price_gap
    from {{ ref('access_rating', 'int_priced_parts') }}
),

-- Summed as decimals, so that the order of the rows cannot change a cent.
by_period as (
    select
        customer_id,
        usage_month,
        tariff_id,
        service,
        sum(cast(cast(voip as double) * price_gap as decimal(32, 9))) as voip,
        sum(cast(cast(floor_gain as double) * price_gap as decimal(32, 9))) as floor_gain,
        sum(cast(cast(pvu_base as double) * price_gap as decimal(32, 9))) as pvu_base,
        sum(cast(cast(piu_base as double) * price_gap as decimal(32, 9))) as piu_base,
        bool_or(rate_basis = 'interstate') and bool_or(rate_basis = 'intrastate') as has_both_rates
    from priced
    group by customer_id, usage_month, tariff_id, service, period_start, facility_element_key
)

select
    customer_id,
    usage_month,
    tariff_id,
    service,
    cast(sum(voip) as decimal(24, 2)) as pvu_cost,
    cast(sum(floor_gain) as decimal(24, 2)) as floor_gain,
    cast(cast(sum(pvu_base) as decimal(32, 9)) * 0.01 as decimal(24, 4)) as pvu_point_value,
    cast(cast(sum(piu_base) as decimal(32, 9)) * 0.01 as decimal(24, 4)) as piu_point_value,
    bool_and(has_both_rates) as has_both_rates
from by_period
group by customer_id, usage_month, tariff_id, service
