-- One row for each CIC and day from which a customer has it. Calls name it in any letter case.

with customers as (
    {{ access_rating.input_rows('customers', is_required=true) }}
)

select
    case when {{ access_rating.matches('cic', '^[0-9]{1,4}$') }} then lpad(cic, 4, '0') else cic end as cic,
    customer_id,
    customer_name,
    coalesce(effective_date, date '1900-01-01') as effective_date,
    source_file,
    source_row,
    row_values,
    typing_problem
from customers
