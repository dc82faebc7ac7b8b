-- One row for each row of a warehouse's call table, in the shape that the intake gives a file's records.
-- Each date stands in for a file.
{{ config(enabled=access_rating.has_own_calls()) }}
{%- set calls = access_rating.own_table('calls') if access_rating.has_own_calls() else none %}
{%- set present = access_rating.column_names(calls) if calls else [] %}
{%- set required = [
    'start_time', 'duration_seconds', 'direction', 'cic', 'end_office', 'calling_number', 'called_number'
] %}
{%- set fields = required + ['record_id', 'charge_number', 'jip', 'end_user_ip', 'routing'] %}
{%- set has_offset = access_rating.matches('start_time', ':[0-9.]+ ?(Z|[-+][0-9:]+)$') %}

with as_text as (
    select
        {%- for field in fields %}
        nullif(trim(cast({{ field if field in required + present else 'null' }} as string)), '')
            as {{ field }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ calls }}
),

typed as (
    select
        *,
        {{ access_rating.clock_from_text('start_time', has_offset) }} as started_at,
        coalesce({{ has_offset }}, false) as is_utc,
        try_cast(duration_seconds as decimal(18, 6)) as seconds,
        concat_ws(','{% for field in fields %}, coalesce({{ field }}, ''){% endfor %}) as as_written
    from as_text
),

filed as (
    select
        *,
        coalesce(year(started_at) * 10000 + month(started_at) * 100 + day(started_at), 0) as file_id
    from typed
)

select
    cast(file_id as bigint) as file_id,
    -- Rows that tie are the same in every field, so their order does not matter.
    cast(row_number() over (partition by file_id order by as_written) as bigint) as line_number,
    started_at,
    is_utc,
    seconds as duration_seconds,
    lower(direction) as direction,
    case when length(cic) < 4 then lpad(cic, 4, '0') else cic end as cic,
    upper(end_office) as end_office,
    record_id,
    {%- for number in access_rating.number_fields() %}
    {%- set is_integer = access_rating.matches(number, '^[1-9][0-9]{0,17}$') %}
    case when {{ is_integer }} then cast({{ number }} as bigint) end as {{ number }}_integer,
    case when not {{ is_integer }} then {{ number }} end as {{ number }}_text,
    {%- endfor %}
    try_cast(end_user_ip as boolean) as end_user_ip,
    lower(routing) as routing,
    cast(null as string) as unbillable_reason,
    case
        when started_at is null then 'unreadable time'
        when seconds is null then 'unreadable duration'
        when lower(coalesce(direction, '')) not in ('originating', 'terminating') then 'unreadable direction'
        when end_user_ip is not null and try_cast(end_user_ip as boolean) is null then 'unreadable end_user_ip'
        when lower(routing) not in ('tandem', 'direct') then 'unreadable routing'
    end as unreadable_reason,
    as_written
from filed
