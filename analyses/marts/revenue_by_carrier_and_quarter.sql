-- One row for each carrier and quarter of usage. An adjustment counts in the quarter that it corrects.

select
    lines.customer_id,
    customers.customer_name,
    cast(date_trunc('quarter', lines.usage_month) as date) as usage_quarter,
    sum(lines.amount) as revenue,
    sum(case when lines.is_closed then lines.amount else 0 end) as billed,
    sum(case when lines.is_closed then 0 else lines.amount end) as pending
from fct_bill_lines as lines
left join dim_customers as customers on lines.customer_id = customers.customer_id
group by lines.customer_id, customers.customer_name, cast(date_trunc('quarter', lines.usage_month) as date)
order by usage_quarter desc, revenue desc, lines.customer_id asc
