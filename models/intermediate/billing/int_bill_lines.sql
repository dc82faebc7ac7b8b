-- One row for each line of a bill. Closed lines come from the ledger and never change. Pending ones are today's charges
-- for open months, the adjustments that today's inputs make to closed ones (2.3.11(C)(4)), and other and late charges.
{#- DuckDB reads a view of this as fast as a table, and need not store all history again each night. #}
{{ config(materialized='view' if target.type == 'duckdb' else 'table') }}

with charges as (
    select * from {{ ref('access_rating', 'int_charges') }}
),

figures as (
    select * from {{ ref('access_rating', 'int_charge_minutes_and_factors') }}
),

calendar as (
    select * from {{ ref('access_rating', 'int_billing_calendar') }}
),

-- The first bill that can take a line of each type.
next_bills as (
    select
        line_types.line_type,
        case when line_types.waits_for_quarter then calendar.adjustment_month else calendar.first_open_month end
            as billing_month
    from {{ ref('access_rating', 'stg_line_types') }} as line_types
    cross join calendar
),

pending_rated as (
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
        figures.total_mou,
        figures.unidentified_mou,
        figures.floor_excess_mou,
        figures.interstate_mou,
        figures.voip_mou,
        figures.piu_pct,
        figures.pvu_pct,
        figures.usage_checksum,
        figures.calls,
        figures.office_transport,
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
        null as old_pvu_pct,
        figures.local_mou,
        figures.measured_local_mou,
        figures.plu_pct,
        null as old_plu_pct,
        null as is_late_calls
    from charges
    inner join calendar on charges.usage_month > coalesce(calendar.last_closed_month, date '1900-01-01')
    left join figures
        on
            charges.customer_id = figures.customer_id
            and charges.usage_month = figures.usage_month
            and charges.tariff_id = figures.tariff_id
            and charges.service = figures.service
            and coalesce(upper(charges.end_office), lower(charges.facility_id)) = figures.place_key

    union all

    select
        next_bills.billing_month,
        next_bills.line_type,
        false as is_closed,
        adjustments.*
    from {{ ref('access_rating', 'int_adjustments') }} as adjustments
    inner join next_bills on next_bills.line_type = 'adjustment'
),

lines as (
    select * from {{ ref('access_rating', 'stg_ledger__lines') }}

    union all

    select
        *,
        null as charge_id,
        null as charge_date,
        null as description,
        null as late_invoice_number,
        null as late_sum,
        null as late_days,
        null as late_daily_pct
    from pending_rated

    union all

    select
        greatest(unrated.earliest_month, next_bills.billing_month) as billing_month,
        unrated.line_type,
        false as is_closed,
        unrated.customer_id,
        unrated.usage_month,
        null as tariff_id,
        null as end_office,
        null as facility_id,
        null as service,
        null as element,
        null as unit,
        null as jurisdiction,
        null as rate_basis,
        null as rate,
        null as quantity,
        unrated.amount,
        null as adjustment_reason,
        null as adjustment_detail,
        null as total_mou,
        null as unidentified_mou,
        null as floor_excess_mou,
        null as interstate_mou,
        null as voip_mou,
        null as piu_pct,
        null as pvu_pct,
        null as usage_checksum,
        null as calls,
        null as office_transport,
        null as is_customer_rate,
        null as adjustment_cause,
        null as old_rate,
        null as new_rate,
        null as old_quantity,
        null as new_quantity,
        unrated.old_amount,
        unrated.new_amount,
        null as old_total_mou,
        null as old_piu_pct,
        null as old_pvu_pct,
        null as local_mou,
        null as measured_local_mou,
        null as plu_pct,
        null as old_plu_pct,
        null as is_late_calls,
        unrated.charge_id,
        unrated.charge_date,
        unrated.description,
        unrated.late_invoice_number,
        unrated.late_sum,
        unrated.late_days,
        unrated.late_daily_pct
    from {{ ref('access_rating', 'int_account_lines') }} as unrated
    inner join next_bills on unrated.line_type = next_bills.line_type
)

select
    lines.*,
    invoices.invoice_number,
    case
        when lines.service = 'toll_free' then 'originating'
        when lines.service <> 'facility' then lines.service
    end as direction,
    cast(lines.total_mou - lines.local_mou - lines.interstate_mou as decimal(24, 6)) as intrastate_mou,
    cast(lines.interstate_mou + lines.voip_mou as decimal(24, 6)) as mou_at_interstate_rates,
    cast(lines.total_mou - lines.local_mou - lines.interstate_mou - lines.voip_mou as decimal(24, 6))
        as mou_at_intrastate_rates,
    lines.adjustment_reason like '%factor%' as is_factor_change,
    -- Stored ledgers have these facts in words alone, so every line takes them from its words.
    nullif(regexp_extract(
        lines.adjustment_cause, '^(minutes [a-z]+|(floor excess|local minutes|call detail|facility) changed)', 1
    ), '') as usage_change,
    nullif(regexp_extract(
        lines.adjustment_detail, '((floor excess|local minutes) [0-9.]+ to [0-9.]+ at [^;]+|call detail changed)', 1
    ), '') as usage_note,
    nullif(regexp_extract(lines.adjustment_detail, '(transport at .+?): quantity', 1), '') as transport_note,
    nullif(regexp_extract(lines.adjustment_detail, '(VoIP minutes [^;]+)', 1), '') as voip_note
from lines
left join {{ ref('access_rating', 'stg_ledger__invoices') }} as invoices
    on lines.billing_month = invoices.billing_month and lines.customer_id = invoices.customer_id
