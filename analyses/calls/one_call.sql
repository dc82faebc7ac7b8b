-- The record on one line of one call file: its numbers as written and as read, their places, and what became of it.

select
    calls.state,
    coalesce(calls.unbillable_reason, calls.rejected_reason) as reason,
    calls.measured_jurisdiction,
    calls.far_end_place,
    calls.company_end_state,
    calls.service,
    calls.local_time,
    calls.duration_seconds,
    customers.customer_id,
    calls.cic,
    calls.office_code as end_office,
    calls.calling_number,
    calls.calling_number_digits,
    calls.charge_number,
    calls.charge_number_digits,
    calls.jip,
    calls.jip_digits,
    calls.called_number,
    calls.called_number_digits,
    calls.is_ip_end_user,
    calls.is_tandem_routed
from {{ ref('stg_cdrs__classified') }} as calls
inner join {{ ref('stg_cdrs__files') }} as files on calls.file_id = files.file_id
left join {{ ref('stg_customers') }} as customers on calls.cic = customers.cic
where
    files.file_name = '{{ var("file_name", "") | replace("'", "''") }}'
    and calls.line_number = {{ var("line_number", 0) | int }}
