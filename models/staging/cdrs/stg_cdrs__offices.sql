-- One row for each end office, with what never changes. It is spelt as its earliest row has it.
-- depends_on: {{ ref('access_rating', 'chk_seeds') }}

select distinct
    office_code,
    first_value(end_office) over (partition by office_code order by effective_date) as end_office,
    state,
    time_zone
from {{ ref('access_rating', 'stg_end_offices') }}
