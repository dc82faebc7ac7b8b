-- One row for each unit that a rate may have.

select
    unit,
    label,
    description,
    multiplier in ('miles', 'terminations') as uses_transport
from {{ ref('access_rating', 'stg_units') }}
