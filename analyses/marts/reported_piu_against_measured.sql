-- One row for each carrier, tariff, direction, quarter and PIU that it reported, widest gap first.
-- Toll-free calls are left out: their call detail never shows a jurisdiction. Measured local minutes count as not
-- interstate, as they do in a PIU that the company develops.

with days as (
    select
        *,
        cast(date_trunc('quarter', usage_date) as date) as usage_quarter
    from fct_rated_minutes_daily
    where piu_source in ('report', 'order') and service <> 'toll_free'
),

quarters as (
    select
        customer_id,
        tariff_id,
        direction,
        usage_quarter,
        piu_pct as reported_pct,
        100 * sum(measured_interstate_mou) / nullif(sum(total_mou - unidentified_mou), 0) as measured_pct,
        sum(total_mou - unidentified_mou) as measured_mou,
        sum(unidentified_mou) as unidentified_mou
    from days
    group by customer_id, tariff_id, direction, usage_quarter, piu_pct
)

select
    quarters.customer_id,
    customers.customer_name,
    quarters.tariff_id,
    quarters.direction,
    quarters.usage_quarter,
    quarters.reported_pct,
    round(quarters.measured_pct, 1) as measured_pct,
    round(quarters.reported_pct - quarters.measured_pct, 1) as gap_points,
    quarters.measured_mou,
    quarters.unidentified_mou
from quarters
inner join dim_customers as customers on quarters.customer_id = customers.customer_id
where quarters.measured_mou > 0
order by abs(quarters.reported_pct - quarters.measured_pct) desc, quarters.customer_id asc, quarters.usage_quarter asc
