-- One row for each carrier, tariff and month with more unidentified terminating minutes than the floor allows.

select
    minutes.usage_month,
    minutes.customer_id,
    customers.customer_name,
    minutes.tariff_id,
    minutes.total_mou,
    minutes.unidentified_mou,
    round(100 * minutes.unidentified_mou / minutes.total_mou, 1) as unidentified_pct,
    minutes.floor_pct,
    minutes.floor_excess_mou,
    case when impact.has_both_rates then impact.floor_gain end as floor_gain
from fct_rated_minutes as minutes
inner join dim_customers as customers on minutes.customer_id = customers.customer_id
left join fct_rule_impact as impact
    on
        minutes.customer_id = impact.customer_id
        and minutes.usage_month = impact.usage_month
        and minutes.tariff_id = impact.tariff_id
        and minutes.direction = impact.service
where minutes.floor_excess_mou > 0
order by minutes.usage_month desc, minutes.floor_excess_mou desc, minutes.customer_id asc
