-- One row for each finding on records that the next close would leave unbilled, or bill outside their month.

with next_close as (
    select * from {{ ref('access_rating', 'int_next_close') }}
),

unbilled as (
    select * from {{ ref('access_rating', 'rpt_unbilled_calls') }}
),

faults as (
    select
        *,
        state = 'rejected' as is_rejected,
        sum(records) over (partition by file_name, state) as records_in_file
    from unbilled
    where state = 'rejected' or reason = 'no route'
),

faults_at_last_close as (
    select faults.* from {{ ref('access_rating', 'stg_ledger__faults') }} as faults
    inner join next_close on faults.billing_month = next_close.last_closed_month
),

-- A file counts as new if it has more such records than it had at the last close, as a log that grows can.
faulty_files as (
    select
        faults.file_name,
        faults.is_rejected,
        sum(faults.records) as records,
        sum(case
            when faults.reason in ('negative duration', 'duration over the longest believable call') then 0
            else faults.seconds
        end) / 60 as minutes,
        max(case when faults.reason = 'unknown CIC' then 1 else 0 end) = 1 as has_unknown_cic,
        max(case when faults.reason = 'unknown end office' then 1 else 0 end) = 1 as has_unknown_office,
        {{ access_rating.sorted_list('faults.reason') }} as reasons
    from faults
    cross join next_close
    left join faults_at_last_close as known
        on faults.file_name = known.file_name and faults.is_rejected = known.is_rejected
    where
        faults.call_date between next_close.first_open_month and last_day(next_close.closing_month)
        or faults.records_in_file > coalesce(known.records, 0)
    group by faults.file_name, faults.is_rejected
),

archived_days as (
    select
        unbilled.call_date,
        sum(unbilled.records) as records,
        coalesce(max(archived.records), 0) as archived_records
    from unbilled
    left join {{ ref('access_rating', 'stg_ledger__archived_days') }} as archived
        on unbilled.call_date = archived.call_date
    where
        unbilled.call_date <= (
            select last_day(max(months.billing_month)) from {{ ref('access_rating', 'stg_ledger__months') }} as months
            where months.is_archived
        )
    group by unbilled.call_date
),

-- Such usage is an adjustment. Once that is posted, there is no more to see.
settled_months as (
    select usage_month from {{ ref('access_rating', 'int_bill_summaries') }}
    group by usage_month
    having bool_and(is_closed)
),

early_usage as (
    select
        minutes.usage_month,
        sum(minutes.calls) as records,
        sum(minutes.total_seconds) / 60 as minutes
    from {{ ref('access_rating', 'stg_cdrs__daily_usage') }} as minutes
    inner join next_close on minutes.usage_month < next_close.first_closed_month
    where minutes.usage_month not in (select settled_months.usage_month from settled_months)
    group by minutes.usage_month
)

select
    case when is_rejected then 'rejected_records' else 'unrouted_records' end as kind,
    cast(null as date) as finding_date,
    file_name,
    records,
    cast(minutes as decimal(24, 6)) as minutes,
    'cdrs/' || file_name || ' has ' || cast(records as string)
    || case when is_rejected then ' rejected' else ' answered' end
    || case when records = 1 then ' record' else ' records' end
    || ' of ' || {{ access_rating.figure_text('minutes', 1) }} || ' minutes'
    || case when is_rejected then ': ' || reasons || '.' else ' that no route claims.' end as message,
    case
        when not is_rejected then 'feed.yml'
        when has_unknown_cic then 'customers.csv'
        when has_unknown_office then 'end_offices.csv'
        else 'cdrs/' || file_name
    end as file_to_change
from faulty_files

union all

select
    'late_records_of_archived_day' as kind,
    call_date as finding_date,
    null as file_name,
    records - archived_records as records,
    null as minutes,
    cast(call_date as string) || ' was archived with ' || cast(archived_records as string) || ' records, and now has '
    || cast(records as string) || '. To bill the new ones, undo its archiving.' as message,
    'cdrs/' as file_to_change
from archived_days
where records > archived_records

union all

select
    'usage_before_first_closed_month' as kind,
    usage_month as finding_date,
    null as file_name,
    records,
    cast(minutes as decimal(24, 6)) as minutes,
    substr(cast(usage_month as string), 1, 7) || ' is before the first closed month, and has '
    || {{ access_rating.figure_text('minutes', 1) }}
    || ' minutes. They will be billed as an adjustment, unless first_month leaves them out.' as message,
    'settings.yml' as file_to_change
from early_usage
