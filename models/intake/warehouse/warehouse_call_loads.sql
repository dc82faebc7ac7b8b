-- One row for each build, date and kind of clock: a log of what was new in a warehouse's call table.
-- Without a loaded_at column nothing tells new rows from old, so the log starts again on every build.
{{ config(
    enabled=access_rating.has_own_calls(),
    materialized='incremental',
    incremental_strategy='append',
    pre_hook='{{ access_rating.forget_loads_unless_stamped() }}'
) }}

with calls as (
    select
        start_time,
        {{ access_rating.clock_from_text('start_time') }} as started_at,
        {{ access_rating.names_its_zone('start_time') }} as is_utc,
        {{ access_rating.own_call_column('loaded_at', 'timestamp') }} as loaded_at
    from {{ access_rating.own_calls() }}
    where {{ access_rating.is_newly_loaded() }}
)

select
    cast(started_at as date) as clock_date,
    is_utc,
    min(start_time) as least_start_time,
    max(start_time) as greatest_start_time,
    max(loaded_at) as loaded_at,
    '{{ invocation_id }}' as build_id
from calls
group by all
