-- One row for each customer. Where its CICs carry different names, the lowest CIC's is used.

select
    customer_id,
    min_by(customer_name, cic) as customer_name,
    {{ access_rating.sorted_list('cic') }} as cics
from {{ ref('stg_customers') }}
group by customer_id
