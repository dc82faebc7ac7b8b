-- One row for each finding: what a person should see before the next close.

with findings as (
    select
        kind,
        billing_month,
        finding_date,
        null as customer_id,
        end_office,
        null as tariff_id,
        null as element,
        null as file_name,
        null as records,
        null as minutes,
        null as amount,
        message,
        file_to_change
    from {{ ref('access_rating', 'int_findings_on_days') }}

    union all

    select
        kind,
        null as billing_month,
        finding_date,
        null as customer_id,
        null as end_office,
        null as tariff_id,
        null as element,
        file_name,
        records,
        minutes,
        null as amount,
        message,
        file_to_change
    from {{ ref('access_rating', 'int_findings_on_records') }}

    union all

    select
        kind,
        billing_month,
        null as finding_date,
        customer_id,
        null as end_office,
        tariff_id,
        element,
        null as file_name,
        null as records,
        null as minutes,
        amount,
        message,
        file_to_change
    from {{ ref('access_rating', 'int_findings_on_bills') }}
)

select
    findings.kind,
    coalesce(findings.billing_month, next_close.closing_month) as billing_month,
    findings.finding_date,
    findings.customer_id,
    findings.end_office,
    findings.tariff_id,
    findings.element,
    findings.file_name,
    cast(findings.records as bigint) as records,
    cast(findings.minutes as decimal(24, 6)) as minutes,
    cast(findings.amount as decimal(24, 2)) as amount,
    findings.message,
    findings.file_to_change,
    next_close.closing_month
from findings
cross join {{ ref('access_rating', 'int_next_close') }} as next_close
