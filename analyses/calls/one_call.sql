-- The record on one line of one call file: its numbers as written and as read, their places, and what became of it.

select
    calls.record_state as state,
    calls.reason,
    calls.measured_jurisdiction,
    calls.far_end_place,
    calls.company_end_state,
    calls.service,
    calls.local_time,
    calls.duration_seconds,
    calls.call_seconds,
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
from {{ ref('access_rating', 'stg_cdrs__classified') }} as calls
inner join {{ ref('access_rating', 'stg_cdrs__files') }} as files on calls.file_id = files.file_id
left join {{ ref('access_rating', 'stg_cdrs__cic_spans') }} as customers
    on calls.cic = customers.cic and calls.call_date between customers.start_date and customers.end_date
where
    files.file_name = '{{ var("file_name", "") | replace("'", "''") }}'
    and calls.line_number = {{ var("line_number", 0) | int }}
