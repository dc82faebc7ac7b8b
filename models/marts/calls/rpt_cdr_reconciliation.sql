-- One row for each call file. records_read is the intake's own count, so the states can be checked against it.

select
    files.file_name,
    cast(files.records_read as bigint) as records_read,
    {%- for state in ['rated', 'duplicate', 'unbillable', 'rejected'] %}
    cast(sum(case when totals.state = '{{ state }}' then totals.records else 0 end) as bigint) as records_{{ state }},
    {%- endfor %}
    cast(sum(case when totals.state = 'rated' then totals.total_seconds else 0 end) as decimal(18, 6)) as seconds_rated,
    min(case when totals.state = 'rated' then totals.batch_date end) as first_call_date,
    max(case when totals.state = 'rated' then totals.batch_date end) as last_call_date
from {{ ref('stg_cdrs__files') }} as files
left join {{ ref('stg_cdrs__totals') }} as totals on files.file_id = totals.file_id
group by files.file_name, files.records_read
