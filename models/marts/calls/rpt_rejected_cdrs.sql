-- One row for each rejected record.

select
    files.file_name,
    totals.rejected_line_number as line_number,
    totals.rejected_reason as reason,
    nullif(totals.batch_date, {{ access_rating.first_day_ever() }}) as call_date,
    totals.cic,
    totals.office_code as end_office,
    totals.rejected_values as values_as_written
from {{ ref('stg_cdrs__totals') }} as totals
inner join {{ ref('stg_cdrs__files') }} as files on totals.file_id = files.file_id
where totals.state = 'rejected'
