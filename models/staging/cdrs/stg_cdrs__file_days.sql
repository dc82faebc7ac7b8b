-- One row for each file and each local day that it may touch: the unit of incremental work.
-- The signature changes with whatever could change the state of one of its records: any file that touches the day
-- (duplicates share a day), a seed that classifies calls, the SQL that does it, the day's arrival at an end office,
-- first_month, or archiving. Who owns a CIC, and an office's tariff, are applied to the totals and are no part of it.

with limits as (
    select * from {{ ref('access_rating', 'stg_call_limits') }}
),

offices as (
    select * from {{ ref('access_rating', 'stg_cdrs__offices') }}
),

cics as (
    select distinct cic from {{ ref('access_rating', 'stg_cdrs__cic_spans') }}
),

area_codes as (
    select * from {{ ref('access_rating', 'stg_area_codes') }}
),

settings as (
    select * from {{ ref('access_rating', 'stg_settings') }}
),

archived as (
    select last_day(max(billing_month)) as last_date from {{ ref('access_rating', 'stg_ledger__months') }}
    where is_archived
),

file_days as (
    select distinct
        days.file_id,
        coalesce(days.clock_date + shifts.shift, date '1900-01-01') as call_date
    from {{ access_rating.intake_relation('call_file_days') }} as days
    -- A UTC date may be the day before or after at the end office.
    inner join (values (-1), (0), (1)) as shifts (shift) on days.is_utc or shifts.shift = 0
),

classifying_facts as (
    select concat_ws('|', 'cic', cic) as fact from cics
    union all
    select concat_ws('|', office_code, state, time_zone) as fact from offices
    union all
    select concat_ws('|', cast(area_code as string), place) as fact from area_codes
    union all
    select cast(earliest_date as string) || cast(longest_call_seconds as string) as fact from limits
    union all
    select '{{ access_rating.call_sql_checksum() }}' as fact
),

classifier as (
    select md5({{ access_rating.sorted_list('fact') }}) as checksum from classifying_facts
),

zones as (
    select distinct
        time_zone,
        {{ access_rating.today_in('time_zone') }} as today
    from offices
),

-- Records outside these days are never duplicates, so their batches do not depend on other files.
ratable_days as (
    select
        file_days.call_date,
        md5({{ access_rating.sorted_list("concat_ws('|', cast(file_days.file_id as string), zones.time_zone)") }})
            as checksum
    from file_days
    inner join limits on file_days.call_date >= limits.earliest_date
    inner join zones on file_days.call_date <= zones.today
    group by file_days.call_date
),

described as (
    select
        file_days.file_id,
        file_days.call_date,
        concat_ws(
            '|',
            classifier.checksum,
            ratable_days.checksum,
            case when file_days.call_date < settings.first_month then 'before first_month' end,
            case when file_days.call_date <= archived.last_date then 'archived' end
        ) as circumstances
    from file_days
    cross join classifier
    cross join settings
    cross join archived
    left join ratable_days on file_days.call_date = ratable_days.call_date
)

select
    file_id,
    call_date,
    {{ access_rating.fingerprint('file_id, call_date, circumstances') }} as signature
from described
