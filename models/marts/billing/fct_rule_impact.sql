-- One row for each customer, month, tariff and service that has rates: what the PVU and the floor did in dollars.
-- Each figure is a quantity at intrastate rates less the same at interstate rates. They are analysis, never billed.
{%- set key = 'customer_id, usage_month, tariff_id, service' %}

with priced as (
    select
        *,
        case when rate_basis = 'intrastate' then 1 else -1 end
        * cast(weight as double) * {{ access_rating.ratio('rate', 'divisor') }} as price_gap
    from {{ ref('int_priced_parts') }}
),

-- Summed as decimals, so that the order of the rows cannot change a cent.
by_period as (
    select
        {{ key }},
        period_start,
        element_code,
        {%- for part in ['voip', 'floor_gain', 'pvu_base', 'piu_base'] %}
        sum(cast(cast({{ part }} as double) * price_gap as decimal(25, 9))) as {{ part }},
        {%- endfor %}
        count(distinct rate_basis) = 2 as has_both_rates
    from priced
    group by {{ key }}, period_start, element_code
)

select
    {{ key }},
    cast(sum(voip) as decimal(18, 2)) as pvu_cost,
    cast(sum(floor_gain) as decimal(18, 2)) as floor_gain,
    cast(sum(pvu_base) * 0.01 as decimal(18, 4)) as pvu_point_value,
    cast(sum(piu_base) * 0.01 as decimal(18, 4)) as piu_point_value,
    bool_and(has_both_rates) as has_both_rates
from by_period
group by {{ key }}
