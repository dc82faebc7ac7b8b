-- One row for each finding: what a person should see before the next close.
-- noqa: disable=LT09,AL03

with findings as (
    select
        kind, message, file_to_change, billing_month, finding_date, end_office,
        null as customer_id, null as tariff_id, null as service, null as element, null as rate_basis,
        null as file_name, null as files, null as records, null as minutes, null as amount, null as previous_amount
    from {{ ref('access_rating', 'int_findings_on_days') }}
    union all
    select
        kind, message, file_to_change, null, finding_date, null,
        null, null, null, null, null,
        file_name, files, records, minutes, null, null
    from {{ ref('access_rating', 'int_findings_on_records') }}
    union all
    select
        kind, message, file_to_change, null, finding_date, null,
        null, null, null, null, null,
        file_name, files, records, minutes, null, null
    from {{ ref('access_rating', 'int_findings_on_files') }}
    union all
    select
        kind, message, 'rates.csv', billing_month, null, null,
        null, tariff_id, service, element, rate_basis,
        null, null, null, minutes, amount, null
    from {{ ref('access_rating', 'int_findings_on_rates') }}
    union all
    select
        kind, message, file_to_change, billing_month, finding_date, null,
        customer_id, null, null, null, null,
        null, null, null, null, amount, previous_amount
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
    next_close.closing_month,
    findings.service,
    findings.rate_basis,
    cast(findings.files as bigint) as files,
    cast(findings.previous_amount as decimal(24, 2)) as previous_amount
from findings
cross join {{ ref('access_rating', 'int_next_close') }} as next_close
