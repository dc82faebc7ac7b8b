-- One row for each CIC and span of days on which one customer has it.

select
    cic,
    customer_id,
    start_date,
    end_date
from {{ ref('access_rating', 'stg_cdrs__cic_spans') }}
