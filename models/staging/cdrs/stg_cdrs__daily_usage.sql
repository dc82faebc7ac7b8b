-- The rated totals, each with its customer (by CIC) and its tariff (by end office).
{{ config(materialized='view') }}

select
    customers.customer_id,
    offices.tariff_id,
    offices.end_office,
    totals.batch_date as usage_date,
    {{ access_rating.start_of('month', 'totals.batch_date') }} as usage_month,
    case when totals.service = 'toll_free' then 'originating' else totals.service end as direction,
    totals.service,
    totals.is_ip_end_user,
    totals.is_tandem_routed,
    totals.records as calls,
    totals.total_seconds,
    totals.measured_interstate_seconds,
    totals.unidentified_seconds
from {{ ref('stg_cdrs__totals') }} as totals
inner join {{ ref('stg_customers') }} as customers on totals.cic = customers.cic
inner join {{ ref('stg_end_offices') }} as offices on totals.office_code = offices.office_code
where totals.state = 'rated'
