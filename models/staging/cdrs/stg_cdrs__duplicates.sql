-- One row for each record that equals an earlier one in every field as read, and one with no line_number for each
-- batch that has none. Records that share only an id are different legs.
{{ config(
    materialized=access_rating.batch_materialization(),
    incremental_strategy='append',
    pre_hook='{{ access_rating.delete_outdated_batches() }}'
) }}
{%- set suspect_key = access_rating.fingerprint('local_time, duration_seconds, record_id, cic') %}
{#- Not a CTE: DuckDB would hold every record in memory to read it twice. #}
{%- set records = access_rating.pending_calls(ref('stg_cdrs__records')) %}

-- A hash of four fields clears nearly every record cheaply, and the rest are compared in full. Sorting the hashes is
-- faster than grouping them, since nearly all differ.
with hashed as (
    select
        batch_date,
        {{ suspect_key }} as suspect_key
    from ({{ records }}) as records
),

neighbours as (
    select
        suspect_key,
        lag(suspect_key) over (partition by batch_date order by suspect_key) as previous_key
    from hashed
),

suspect_keys as (
    select suspect_key from neighbours
    where suspect_key = previous_key
),

suspects as (
    select
        *,
        {%- for number in access_rating.number_fields() %}
        {{ access_rating.canonical_number(number) }} as {{ number }}_digits,
        {%- endfor %}
        -- When clocks go back, two instants share a local time. One written with no offset is the first.
        coalesce(
            is_utc and {{ access_rating.local_clock('started_at - interval 1 hour', 'time_zone') }} = local_time, false
        ) as is_repeated_hour
    from ({{ records }}) as records
    where
        {{ suspect_key }} in (select suspect_keys.suspect_key from suspect_keys)
        and unbillable_reason is null
        and unreadable_reason is null
),

copies as (
    select
        suspects.file_id,
        suspects.batch_date,
        suspects.line_number,
        row_number() over (
            partition by
                suspects.local_time, suspects.is_repeated_hour, suspects.duration_seconds, suspects.direction,
                suspects.cic, suspects.office_code, suspects.calling_number_digits, suspects.called_number_digits,
                suspects.charge_number_digits, suspects.jip_digits, suspects.record_id, suspects.is_ip_end_user,
                suspects.is_tandem_routed
            order by files.file_rank, suspects.line_number
        ) as copy_number
    from suspects
    inner join {{ ref('stg_cdrs__files') }} as files on suspects.file_id = files.file_id
)

select
    batches.signature,
    batches.file_id,
    copies.line_number
from ({{ access_rating.pending_batches() }}) as batches
left join copies
    on batches.file_id = copies.file_id and batches.batch_date = copies.batch_date and copies.copy_number > 1
