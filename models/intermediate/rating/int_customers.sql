-- One row for each customer, named as its latest row has it. Of several on that day, the lowest CIC's counts.
-- depends_on: {{ ref('access_rating', 'chk_seeds') }}

select distinct
    customer_id,
    first_value(customer_name) over (partition by customer_id order by effective_date desc, cic asc) as customer_name
from {{ ref('access_rating', 'stg_customers') }}
