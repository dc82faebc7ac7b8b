-- One row for each bill, carrier, corrected month, service and cause. A negative amount is a credit.

select
    lines.billing_month,
    lines.is_closed,
    lines.customer_id,
    customers.customer_name,
    lines.usage_month,
    lines.tariff_id,
    lines.service,
    lines.adjustment_reason,
    lines.adjustment_detail,
    sum(lines.amount) as amount
from fct_bill_lines as lines
left join dim_customers as customers on lines.customer_id = customers.customer_id
where lines.line_type = 'adjustment'
group by
    lines.billing_month, lines.is_closed, lines.customer_id, customers.customer_name, lines.usage_month,
    lines.tariff_id, lines.service, lines.adjustment_reason, lines.adjustment_detail
order by lines.billing_month desc, lines.customer_id asc, lines.usage_month asc, lines.tariff_id asc, lines.service asc
