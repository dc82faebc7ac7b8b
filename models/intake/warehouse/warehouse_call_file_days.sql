-- One row for each date in a warehouse's call table, and each kind of clock.
{{ config(enabled=access_rating.has_own_calls()) }}

select
    file_id,
    cast(started_at as date) as clock_date,
    is_utc,
    count(*) as records
from {{ ref('warehouse_calls') }}
group by all
