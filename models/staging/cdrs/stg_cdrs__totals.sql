-- One row for each batch, state, CIC, end office and kind of call. A rejected record keeps a row of its own, and a
-- batch with no records has one with no state. Nothing after this model reads a call.
{{ config(
    materialized=access_rating.batch_materialization(),
    incremental_strategy='append',
    pre_hook='{{ access_rating.delete_outdated_batches() }}'
) }}

with calls as (
    {{ access_rating.pending_calls(ref('stg_cdrs__classified')) }}
),

totals as (
    select
        file_id,
        batch_date,
        state,
        cic,
        office_code,
        service,
        is_ip_end_user,
        is_tandem_routed,
        rejected_reason,
        case when rejected_reason is not null then line_number end as rejected_line_number,
        case when rejected_reason is not null then {{ access_rating.values_as_written() }} end as rejected_values,
        count(*) as records,
        sum(duration_seconds) as total_seconds,
        sum(case when measured_jurisdiction = 'interstate' then duration_seconds else 0 end) as interstate_seconds,
        sum(case when measured_jurisdiction = 'unidentified' then duration_seconds else 0 end) as unidentified_seconds
    from calls
    group by all
)

select
    batches.signature,
    batches.file_id,
    batches.batch_date,
    totals.state,
    totals.cic,
    totals.office_code,
    totals.service,
    totals.is_ip_end_user,
    totals.is_tandem_routed,
    totals.rejected_reason,
    totals.rejected_line_number,
    totals.rejected_values,
    coalesce(totals.records, 0) as records,
    -- Only the sums of unbillable records can be too large for the type.
    try_cast(totals.total_seconds as decimal(18, 6)) as total_seconds,
    try_cast(totals.interstate_seconds as decimal(18, 6)) as measured_interstate_seconds,
    try_cast(totals.unidentified_seconds as decimal(18, 6)) as unidentified_seconds
from ({{ access_rating.pending_batches() }}) as batches
left join totals on batches.file_id = totals.file_id and batches.batch_date = totals.batch_date
