-- One row for each line that another system billed.

with bills as (
    {{ access_rating.input_rows('other_bills') }}
),

customers as (
    select min(customer_id) as customer_id from {{ ref('access_rating', 'stg_customers') }}
    group by lower(customer_id)
)

select
    coalesce(customers.customer_id, bills.customer_id) as customer_id,
    bills.usage_month,
    cast(bills.amount as decimal(24, 2)) as amount,
    bills.end_office,
    upper(bills.end_office) as office_code,
    bills.service,
    bills.element,
    {{ access_rating.name_key('bills.element') }} as element_key,
    bills.jurisdiction,
    bills.rate_basis,
    cast(bills.quantity as decimal(24, 6)) as quantity,
    try_cast(bills.rate as decimal(19, 8)) as rate,
    bills.amount as entered_amount,
    bills.rate as entered_rate,
    bills.source_file,
    bills.source_row,
    bills.row_values,
    bills.typing_problem
from bills
left join customers on lower(bills.customer_id) = lower(customers.customer_id)
