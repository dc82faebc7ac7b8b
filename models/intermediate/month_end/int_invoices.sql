-- One row for each month and customer with lines. A posted invoice is as the ledger has it. An open month, or one that
-- was closed in ledger format 1, has today's names and no number or dates.

with posted as (
    select * from {{ ref('access_rating', 'stg_ledger__invoices') }}
),

invoices as (
    select * from posted

    union all

    select
        billing_month,
        customer_id,
        null as invoice_number,
        null as revision,
        null as replaces_invoice_number,
        null as bill_date,
        null as due_date,
        charges,
        adjustments,
        total,
        is_closed,
        customer_name,
        cics,
        account_number,
        customer_address,
        due_days,
        company_name,
        company_address,
        remit_to,
        company_contact,
        company_ocn,
        other_charges,
        late_charges,
        case when not is_closed then late_daily_pct end as late_daily_pct,
        null as previous_invoice_number,
        null as previous_amount_due,
        null as payments_received,
        null as written_off,
        null as balance_corrections,
        null as balance_forward,
        null as amount_due
    from {{ ref('access_rating', 'int_invoice_drafts') }}
    where billing_month not in (select posted.billing_month from posted)
)

select
    invoices.*,
    months.ledger_format
from invoices
left join {{ ref('access_rating', 'stg_ledger__months') }} as months on invoices.billing_month = months.billing_month
