-- The rated totals, each with the customer of its CIC and the tariff of its end office on that day.
-- The totals that the ledger keeps stand for the calls of archived months.
{{ config(materialized='view') }}

with totals as (
    select
        batch_date,
        cic,
        office_code,
        service,
        is_ip_end_user,
        is_tandem_routed,
        records,
        total_seconds,
        measured_interstate_seconds,
        unidentified_seconds
    from {{ ref('access_rating', 'stg_cdrs__totals') }}
    where state = 'rated'

    union all

    select
        batch_date,
        cic,
        office_code,
        service,
        is_ip_end_user,
        is_tandem_routed,
        records,
        total_seconds,
        measured_interstate_seconds,
        unidentified_seconds
    from {{ ref('access_rating', 'stg_ledger__archived_totals') }}
),

cics as (
    select * from {{ ref('access_rating', 'int_cic_spans') }}
),

offices as (
    select * from {{ ref('access_rating', 'int_office_spans') }}
)

select
    cics.customer_id,
    offices.tariff_id,
    offices.office_code,
    offices.end_office,
    totals.batch_date as usage_date,
    cast(date_trunc('month', totals.batch_date) as date) as usage_month,
    case when totals.service = 'toll_free' then 'originating' else totals.service end as direction,
    totals.service,
    totals.is_ip_end_user,
    totals.is_tandem_routed,
    totals.records as calls,
    totals.total_seconds,
    totals.measured_interstate_seconds,
    totals.unidentified_seconds
from totals
inner join cics on totals.cic = cics.cic and totals.batch_date between cics.start_date and cics.end_date
inner join offices
    on totals.office_code = offices.office_code and totals.batch_date between offices.start_date and offices.end_date
where {{ access_rating.is_in_months_being_built('totals.batch_date') }}
