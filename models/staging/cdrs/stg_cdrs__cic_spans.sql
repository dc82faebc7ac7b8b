-- One row for each CIC and span of days on which one customer has it. Its earliest row covers all time before, too.
-- depends_on: {{ ref('access_rating', 'chk_seeds') }}

select
    cic,
    customer_id,
    case
        when effective_date = min(effective_date) over (partition by cic) then date '1900-01-01'
        else effective_date
    end as start_date,
    coalesce(lead(effective_date) over (partition by cic order by effective_date) - 1, date '9999-12-31') as end_date
from {{ ref('access_rating', 'stg_customers') }}
