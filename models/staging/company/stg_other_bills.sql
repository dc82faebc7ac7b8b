-- One row for each line that another system billed. It names a customer by its id, or else by a CIC, which
-- means whoever has that CIC on the last day of the month.

with bills as (
    {{ access_rating.input_rows('other_bills') }}
),

customers as (
    select min(customer_id) as customer_id from {{ ref('access_rating', 'stg_customers') }}
    group by lower(customer_id)
),

cics as (
    select
        cic,
        customer_id,
        row_number() over (partition by cic order by effective_date) = 1 as is_first,
        effective_date,
        lead(effective_date) over (partition by cic order by effective_date) as next_date
    from {{ ref('access_rating', 'stg_customers') }}
)

select
    coalesce(customers.customer_id, cics.customer_id, bills.customer_id) as customer_id,
    cics.cic,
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
left join cics
    on
        customers.customer_id is null
        and cics.cic = case
            when {{ access_rating.matches('bills.customer_id', '^[0-9]{1,4}$') }} then lpad(bills.customer_id, 4, '0')
            else upper(bills.customer_id)
        end
        and (cics.is_first or cics.effective_date <= last_day(bills.usage_month))
        and coalesce(cics.next_date > last_day(bills.usage_month), true)
