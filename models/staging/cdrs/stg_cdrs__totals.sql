-- One row for each file's day, state, reason, CIC, end office and kind of call. A rejected record keeps a row of
-- its own, and a file's day with no records has one with no state. Nothing after this model reads a call.
{{ config(access_rating.kept_while_listed_in('stg_cdrs__joined_file_days')) }}

with file_days as (
    select * from {{ access_rating.pending(ref('access_rating', 'stg_cdrs__joined_file_days')) }}
),

calls as (
    select * from {{ access_rating.pending_calls(
        ref('access_rating', 'stg_cdrs__classified'), ref('access_rating', 'stg_cdrs__joined_file_days')
    ) }}
),

-- Every key costs time on every call, so the three kinds of detail, of which a record has at most one, share a key.
-- Days that are not billed need no breakdown, and may be most of history.
totals as (
    select
        file_id,
        call_date,
        record_state,
        reason,
        case when out_of_period_reason is null then cic end as cic,
        case when out_of_period_reason is null then office_code end as office_code,
        case when out_of_period_reason is null then service end as service,
        out_of_period_reason is null and is_ip_end_user as is_ip_end_user,
        out_of_period_reason is null and is_tandem_routed as is_tandem_routed,
        case when record_state = 'rejected' then record_number end as rejected_record_number,
        case
            when reason is not null and record_state = 'rejected' then {{ access_rating.values_as_written() }}
            when reason is not null then unrouted_fields
            when far_end_place is not null or service = 'toll_free' then null
            when service = 'terminating'
                then {{ access_rating.shape_of(access_rating.number_as_written('calling_number')) }}
            else {{ access_rating.shape_of(access_rating.number_as_written('called_number')) }}
        end as detail,
        min(line_number) as first_line_number,
        count(*) as records,
        count(case when unbillable_reason is null then has_unbilled_end end) as records_with_unbilled_end,
        sum(call_seconds) as total_seconds,
        sum(case when measured_jurisdiction = 'interstate' then call_seconds else 0 end) as interstate_seconds,
        sum(case when measured_jurisdiction = 'local' then call_seconds else 0 end) as local_seconds,
        sum(case when measured_jurisdiction = 'unidentified' then call_seconds else 0 end) as unidentified_seconds
    from calls
    group by all
)

select
    file_days.signature,
    file_days.file_id,
    file_days.call_date,
    cast(date_trunc('month', file_days.call_date) as date) as usage_month,
    totals.record_state,
    totals.reason,
    totals.cic,
    totals.office_code,
    totals.service,
    totals.is_ip_end_user,
    totals.is_tandem_routed,
    case when totals.record_state = 'rated' then totals.detail end as unplaced_shape,
    case when totals.record_state = 'unbillable' then totals.detail end as unrouted_fields,
    totals.rejected_record_number,
    case when totals.record_state = 'rejected' then totals.first_line_number end as rejected_line_number,
    case
        when totals.record_state = 'rejected'
            then {{ access_rating.in_order_of_heading('totals.detail', 'files.heading') }}
    end as rejected_values,
    coalesce(totals.records, 0) as records,
    coalesce(totals.records_with_unbilled_end, 0) as records_with_unbilled_end,
    -- Only the sums of unbillable records can be too large for the type.
    try_cast(totals.total_seconds as decimal(21, 6)) as total_seconds,
    try_cast(totals.interstate_seconds as decimal(21, 6)) as measured_interstate_seconds,
    try_cast(totals.local_seconds as decimal(21, 6)) as measured_local_seconds,
    try_cast(totals.unidentified_seconds as decimal(21, 6)) as unidentified_seconds
from totals
-- The right side is held in memory, and a wide company has millions of totals.
right join file_days on totals.file_id = file_days.file_id and totals.call_date = file_days.call_date  -- noqa: CV08
left join {{ ref('access_rating', 'stg_cdrs__files') }} as files on file_days.file_id = files.file_id
-- Stored by day, so that a query for one month can pass over the others.
order by file_days.call_date
