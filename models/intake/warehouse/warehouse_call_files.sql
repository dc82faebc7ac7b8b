-- One row for each date in a warehouse's call table, which is reconciled as a file would be.
{{ config(enabled=access_rating.has_own_calls()) }}

select
    file_id,
    'calls of ' || coalesce(cast(min(clock_date) as string), 'no date') as file_name,
    cast(sum(records) as bigint) as records_read
from {{ ref('warehouse_call_file_days') }}
group by file_id
