-- One row for each carrier and quarter of usage. An adjustment counts in the quarter that it corrects.
-- Other charges and late charges are for no usage, so they are left out: fct_invoices has them.

select
    bills.customer_id,
    customers.customer_name,
    cast(date_trunc('quarter', bills.usage_month) as date) as usage_quarter,
    sum(bills.amount) as revenue,
    sum(case when bills.is_closed then bills.amount else 0 end) as billed,
    sum(case when bills.is_closed then 0 else bills.amount end) as pending
from fct_bill_lines as bills
left join dim_customers as customers on bills.customer_id = customers.customer_id
where bills.line_type in ('charge', 'adjustment')
group by bills.customer_id, customers.customer_name, cast(date_trunc('quarter', bills.usage_month) as date)
order by usage_quarter desc, revenue desc, bills.customer_id asc
