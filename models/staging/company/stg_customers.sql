-- One row for each CIC.

with customers as (
    {{ access_rating.input_rows(
        'customers', {'cic': 'text', 'customer_id': 'text', 'customer_name': 'text'}, is_required=true
    ) }}
)

select
    lpad(cic, 4, '0') as cic,
    customer_id,
    customer_name,
    {{ access_rating.row_origin('customers') }},
    coalesce(
        blank_problem,
        {{ access_rating.check('not ' ~ access_rating.matches('cic', '^[0-9]{1,4}$'), 'cic must be four digits') }},
        {{ access_rating.check_unique("lpad(cic, 4, '0')", 'this cic is listed twice') }},
        {{ access_rating.check_agrees(
            'customer_id', 'lower(customer_id)', 'one customer_id is written in two letter cases'
        ) }}
    ) as problem
from customers
