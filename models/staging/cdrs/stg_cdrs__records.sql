-- One row for each call record: its local time, and why it cannot be billed, if so.
{{ config(materialized='view') }}
{%- set numbers = access_rating.number_fields() %}

with localized as (
    select
        calls.*,
        offices.state as office_state,
        offices.time_zone,
        case
            when calls.is_utc and offices.time_zone is not null
                then {{ access_rating.local_clock('calls.started_at', 'offices.time_zone') }}
            else calls.started_at
        end as local_time,
        customers.cic is not null as is_known_cic
    from {{ access_rating.intake_relation('calls') }} as calls
    left join {{ ref('stg_end_offices') }} as offices on calls.end_office = offices.office_code
    left join {{ ref('stg_customers') }} as customers on calls.cic = customers.cic
)

select
    file_id,
    line_number,
    coalesce(cast(local_time as date), {{ access_rating.first_day_ever() }}) as batch_date,
    local_time,
    time_zone,
    duration_seconds,
    direction,
    cic,
    end_office as office_code,
    office_state,
    {%- for number in numbers %}
    {{ number }}_integer,
    {{ number }}_text,
    {%- endfor %}
    record_id,
    coalesce(end_user_ip, false) as is_ip_end_user,
    coalesce(routing = 'tandem', true) as is_tandem_routed,
    unbillable_reason,
    unreadable_reason,
    case
        when unbillable_reason is not null then null
        when unreadable_reason is not null then unreadable_reason
        when duration_seconds < 0 then 'negative duration'
        when duration_seconds > (select max(limits.longest_call_seconds) from {{ ref('stg_call_limits') }} as limits)
            then 'duration over the longest believable call'
        when cast(local_time as date) > current_date then 'date in the future'
        when cast(local_time as date) < (select max(limits.earliest_date) from {{ ref('stg_call_limits') }} as limits)
            then 'date before the tariffs took effect'
        {%- for number in numbers %}
        when {{ access_rating.is_scientific(number ~ '_text') }} then 'number in scientific notation'
        {%- endfor %}
        when not is_known_cic then 'unknown CIC'
        when time_zone is null then 'unknown end office'
    end as rejected_reason,
    -- What a rejected record is shown with. The intake keeps the text only where these cannot rebuild it.
    as_written,
    started_at,
    is_utc,
    end_user_ip,
    routing
from localized
