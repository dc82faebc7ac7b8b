-- One row for each line of a bill. Closed lines come from the ledger and never change; pending ones are today's
-- charges for open months, and the adjustments that today's inputs make to closed ones (2.3.11(C)(4)).
{{ config(materialized='view') }}

with ledger as (
    select * from {{ ref('access_rating', 'stg_ledger__lines') }}
),

charges as (
    select * from {{ ref('access_rating', 'int_charges') }}
),

support as (
    select * from {{ ref('access_rating', 'int_charge_support') }}
),

adjustments as (
    select * from {{ ref('access_rating', 'int_adjustments') }}
),

calendar as (
    select * from {{ ref('access_rating', 'int_billing_calendar') }}
)

select
    billing_month,
    line_type,
    true as is_closed,
    customer_id,
    usage_month,
    tariff_id,
    end_office,
    facility_id,
    service,
    element,
    unit,
    jurisdiction,
    rate_basis,
    rate,
    quantity,
    amount,
    adjustment_reason,
    adjustment_detail,
    total_mou,
    unidentified_mou,
    floor_excess_mou,
    interstate_mou,
    voip_mou,
    piu_pct,
    pvu_pct,
    usage_checksum,
    calls,
    office_transport,
    is_customer_rate,
    adjustment_cause,
    old_rate,
    new_rate,
    old_quantity,
    new_quantity,
    old_amount,
    new_amount,
    old_total_mou,
    old_piu_pct,
    old_pvu_pct
from ledger

union all

select
    charges.usage_month as billing_month,
    'charge' as line_type,
    false as is_closed,
    charges.customer_id,
    charges.usage_month,
    charges.tariff_id,
    charges.end_office,
    charges.facility_id,
    charges.service,
    charges.element,
    charges.unit,
    charges.jurisdiction,
    charges.rate_basis,
    charges.rate,
    charges.quantity,
    charges.amount,
    null as adjustment_reason,
    null as adjustment_detail,
    support.total_mou,
    support.unidentified_mou,
    support.floor_excess_mou,
    support.interstate_mou,
    support.voip_mou,
    support.piu_pct,
    support.pvu_pct,
    support.usage_checksum,
    support.calls,
    support.office_transport,
    charges.is_customer_rate,
    null as adjustment_cause,
    null as old_rate,
    null as new_rate,
    null as old_quantity,
    null as new_quantity,
    null as old_amount,
    null as new_amount,
    null as old_total_mou,
    null as old_piu_pct,
    null as old_pvu_pct
from charges
inner join calendar on charges.usage_month > coalesce(calendar.last_closed_month, date '1900-01-01')
left join support
    on
        charges.customer_id = support.customer_id
        and charges.usage_month = support.usage_month
        and charges.tariff_id = support.tariff_id
        and charges.service = support.service
        and coalesce(charges.end_office, charges.facility_id) = coalesce(support.end_office, support.facility_id)

union all

select
    calendar.adjustment_month as billing_month,
    'adjustment' as line_type,
    false as is_closed,
    adjustments.*
from adjustments
cross join calendar
