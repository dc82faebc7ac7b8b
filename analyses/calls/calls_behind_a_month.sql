-- One row for each call record of one customer and month. rated_seconds adds up to the month's minutes.
-- `access-rating calls` fills this in without dbt, so it may use no Jinja but ref(), var() and the built-in filters.
{%- set customer_id = var('customer_id', '') | replace("'", "''") %}
{%- set month = var('month', '') | replace("'", "''") %}

select
    files.file_name,
    calls.line_number,
    calls.record_id,
    calls.local_time,
    calls.cic,
    offices.tariff_id,
    offices.end_office,
    calls.direction,
    calls.service,
    calls.calling_number_digits as calling_number,
    calls.charge_number_digits as charge_number,
    calls.jip_digits as jip,
    calls.called_number_digits as called_number,
    calls.far_end_place,
    calls.company_end_state,
    calls.measured_jurisdiction,
    calls.is_ip_end_user,
    calls.is_tandem_routed,
    calls.duration_seconds,
    calls.state,
    coalesce(calls.unbillable_reason, calls.rejected_reason) as reason,
    case when calls.state = 'rated' then calls.duration_seconds end as rated_seconds
from {{ ref('stg_cdrs__classified') }} as calls
inner join {{ ref('stg_cdrs__files') }} as files on calls.file_id = files.file_id
inner join {{ ref('stg_customers') }} as customers on calls.cic = customers.cic
left join {{ ref('stg_end_offices') }} as offices on calls.office_code = offices.office_code
where
    customers.customer_id = '{{ customer_id }}'
    and left(cast(calls.batch_date as string), 7) = '{{ month }}'
order by calls.local_time, files.file_name, calls.line_number
