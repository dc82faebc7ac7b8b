-- One row for each call record of one customer and month. rated_seconds adds up to the month's minutes:
-- a call of several rows has them all on one.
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
    calls.record_state as state,
    calls.reason,
    case when calls.record_state = 'rated' then calls.call_seconds end as rated_seconds
from {{ ref('access_rating', 'stg_cdrs__classified') }} as calls
inner join {{ ref('access_rating', 'stg_cdrs__files') }} as files on calls.file_id = files.file_id
inner join {{ ref('access_rating', 'stg_cdrs__cic_spans') }} as customers
    on calls.cic = customers.cic and calls.call_date between customers.start_date and customers.end_date
left join {{ ref('access_rating', 'stg_cdrs__office_spans') }} as offices
    on calls.office_code = offices.office_code and calls.call_date between offices.start_date and offices.end_date
where
    customers.customer_id = '{{ customer_id }}'
    and left(cast(calls.call_date as string), 7) = '{{ month }}'
order by calls.local_time, files.file_name, calls.line_number
