-- One row for each record that copies another, and one with no record_number for each file's day that has none.
-- A copy equals an earlier record in every standard column as read and, where both have one, in its trunk channel.
-- A record with no id also copies one that has an id, wherever that is. Records that share only an id each count.
{{ config(access_rating.kept_while_listed_in('stg_cdrs__file_days')) }}
{#- Not a CTE: DuckDB would hold every record in memory to read it twice. #}
{%- set records = access_rating.pending_calls(
    ref('access_rating', 'stg_cdrs__records'), ref('access_rating', 'stg_cdrs__file_days')
) %}

with file_days as (
    select * from {{ access_rating.pending(ref('access_rating', 'stg_cdrs__file_days')) }}
),

files as (
    select * from {{ ref('access_rating', 'stg_cdrs__files') }}
),

-- A hash of three fields clears nearly every record cheaply, and the rest are compared in full. Sorting the hashes is
-- faster than grouping them, since nearly all differ.
hashed as (
    select
        call_date,
        {{ access_rating.fingerprint('local_time, duration_seconds, cic') }} as suspect_key
    from {{ records }}
    where unbillable_reason is null and duration_seconds > 0
),

neighbours as (
    select
        suspect_key,
        lag(suspect_key) over (partition by call_date order by suspect_key) as previous_key
    from hashed
),

suspect_keys as (
    select suspect_key from neighbours
    where suspect_key = previous_key
),

suspects as (
    select
        *,
        {{ access_rating.canonical_number('calling_number') }} as calling_digits,
        {{ access_rating.canonical_number('called_number') }} as called_digits,
        {{ access_rating.canonical_number('charge_number') }} as charge_digits,
        {{ access_rating.canonical_number('jip') }} as jip_digits,
        -- When clocks go back, two instants share a local time. One written with no offset is the first.
        coalesce(
            is_utc and {{ access_rating.local_clock('started_at - interval 1 hour', 'time_zone') }} = local_time, false
        ) as is_repeated_hour
    from {{ records }}
    where
        {{ access_rating.fingerprint('local_time, duration_seconds, cic') }}
        in (select suspect_keys.suspect_key from suspect_keys)
        and unbillable_reason is null
        and unreadable_reason is null
),

ranked as (
    select
        suspects.*,
        row_number() over (order by files.file_rank, suspects.record_number) as arrival
    from suspects
    inner join files on suspects.file_id = files.file_id
),

-- Records that are equal in all but id and trunk channel have the same first_alike.
alike as (
    select
        file_id,
        call_date,
        record_number,
        record_id,
        trunk_channel,
        arrival,
        min(arrival) over (
            partition by
                local_time, is_repeated_hour, duration_seconds, direction, cic, office_code, calling_digits,
                called_digits, charge_digits, jip_digits, is_ip_end_user, is_tandem_routed
        ) as first_alike
    from ranked
),

compared as (
    select
        *,
        min(arrival) over (partition by first_alike, record_id) as first_with_its_id,
        min(arrival) over (partition by first_alike, record_id, trunk_channel) as first_with_its_id_and_channel,
        min(case when trunk_channel is null then arrival end) over (partition by first_alike, record_id)
            as first_with_its_id_and_no_channel,
        count(record_id) over (partition by first_alike) as ids,
        count(record_id) over (partition by first_alike, trunk_channel) as ids_on_its_channel,
        count(case when trunk_channel is null then record_id end) over (partition by first_alike) as ids_on_no_channel
    from alike
),

copies as (
    select * from compared
    where case
        when trunk_channel is null then arrival > first_with_its_id or (record_id is null and ids > 0)
        else
            arrival > least(first_with_its_id_and_channel, first_with_its_id_and_no_channel)
            or (record_id is null and ids_on_its_channel + ids_on_no_channel > 0)
    end
)

select
    file_days.signature,
    file_days.file_id,
    copies.record_number
from file_days
left join copies on file_days.file_id = copies.file_id and file_days.call_date = copies.call_date
