-- One row for each date in a warehouse's call table, and each kind of clock. A date stands in for a file, whose id
-- changes with each build that finds new rows of that date.
{{ config(enabled=access_rating.has_own_calls()) }}

with loads as (
    select
        *,
        coalesce(clock_date, date '1900-01-01') as file_date
    from {{ ref('access_rating', 'warehouse_call_loads') }}
),

dates as (
    select
        file_date,
        md5({{ access_rating.sorted_list('build_id') }}) as builds,
        min(least_start_time) as least_start_time,
        max(greatest_start_time) as greatest_start_time
    from loads
    group by file_date
)

select distinct
    cast(abs({{ access_rating.fingerprint('dates.file_date, dates.builds') }} % 1000000000000000000) as bigint)
        as file_id,
    loads.clock_date,
    loads.is_utc,
    dates.file_date,
    dates.least_start_time,
    dates.greatest_start_time
from loads
inner join dates on loads.file_date = dates.file_date
