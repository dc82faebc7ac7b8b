-- One row for each file and each local day that it may touch: the unit of incremental work.
-- The signature changes with whatever could change the batch's totals: any file that touches the day (duplicates
-- share a day), a seed that classifies calls, the SQL that does it, or the day ceasing to be in the future.

with limits as (
    select * from {{ ref('stg_call_limits') }}
),

file_days as (
    select distinct
        days.file_id,
        coalesce(days.clock_date + shifts.shift, {{ access_rating.first_day_ever() }}) as batch_date
    from {{ access_rating.intake_relation('call_file_days') }} as days
    -- A UTC date may be the day before or after at the end office.
    inner join (values (-1), (0), (1)) as shifts (shift) on days.is_utc or shifts.shift = 0
),

classifying_facts as (
    select concat_ws('|', 'cic', cic) as fact from {{ ref('stg_customers') }}
    union all
    select concat_ws('|', office_code, state, time_zone) as fact from {{ ref('stg_end_offices') }}
    union all
    select concat_ws('|', cast(area_code as string), place) as fact from {{ ref('stg_area_codes') }}
    union all
    select cast(earliest_date as string) || cast(longest_call_seconds as string) as fact from limits
    union all
    select '{{ access_rating.call_sql_checksum() }}' as fact
),

classifier as (
    select md5({{ access_rating.sorted_list('fact') }}) as checksum from classifying_facts
),

-- Records outside the ratable days are never duplicates, so their batches do not depend on other files.
ratable_days as (
    select
        file_days.batch_date,
        md5({{ access_rating.sorted_list('cast(file_days.file_id as string)') }}) as checksum
    from file_days
    inner join limits on file_days.batch_date between limits.earliest_date and current_date
    group by file_days.batch_date
)

select
    file_days.file_id,
    file_days.batch_date,
    {{ access_rating.fingerprint(
        "file_days.file_id, file_days.batch_date, classifier.checksum, coalesce(ratable_days.checksum, '')"
    ) }} as signature
from file_days
cross join classifier
left join ratable_days on file_days.batch_date = ratable_days.batch_date
