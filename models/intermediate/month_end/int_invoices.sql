-- One row for each month and customer with lines. A posted invoice is as the ledger has it. An open month, or one that
-- was closed in ledger format 1, has today's names and no number or dates.

with posted as (
    select * from {{ ref('access_rating', 'stg_ledger__invoices') }}
)

select
    billing_month,
    customer_id,
    invoice_number,
    revision,
    replaces_invoice_number,
    bill_date,
    due_date,
    charges,
    adjustments,
    total,
    true as is_closed,
    customer_name,
    cics,
    account_number,
    customer_address,
    due_days,
    company_name,
    company_address,
    remit_to,
    company_contact
from posted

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
    company_contact
from {{ ref('access_rating', 'int_invoice_drafts') }}
where billing_month not in (select posted.billing_month from posted)
