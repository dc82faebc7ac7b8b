-- A row that is deleted from a warehouse's call table, or added with an old or null loaded_at, marks no day as new.
-- The count shows it, and `dbt build --full-refresh` mends it. Rows may still be arriving, so it is a range.
{{ config(enabled=access_rating.has_own_calls()) }}

with calls as (
    select {{ access_rating.own_call_column('loaded_at', 'timestamp') }} as loaded_at
    from {{ access_rating.own_calls() }}
),

last_load as (
    select max(loaded_at) as loaded_at from {{ ref('access_rating', 'warehouse_call_loads') }}
),

in_table as (
    select
        count(*) as all_rows,
        count(case when last_load.loaded_at >= coalesce(calls.loaded_at, last_load.loaded_at) then 1 end) as rows_due
    from calls
    cross join last_load
),

as_read as (
    select coalesce(sum(records_read), 0) as rows_read from {{ ref('access_rating', 'warehouse_call_files') }}
)

select
    in_table.*,
    as_read.*
from in_table
cross join as_read
where as_read.rows_read not between in_table.rows_due and in_table.all_rows
