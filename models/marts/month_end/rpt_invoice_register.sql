-- One row for each invoice ever posted, and one more that reverses each that a reopening voided.

with invoices as (
    select
        billing_month,
        customer_id,
        revision,
        invoice_number,
        replaces_invoice_number,
        customer_name,
        account_number,
        bill_date,
        due_date,
        charges,
        adjustments,
        total,
        cast(null as date) as voided_date,
        cast(null as string) as void_reason
    from {{ ref('access_rating', 'stg_ledger__invoices') }}

    union all

    select * from {{ ref('access_rating', 'stg_ledger__voided_invoices') }}
)

select
    invoices.billing_month,
    invoices.customer_id,
    invoices.revision,
    entries.entry_type,
    invoices.invoice_number,
    case when entries.entry_type = 'invoice' then invoices.bill_date else invoices.voided_date end as entry_date,
    invoices.customer_name,
    invoices.account_number,
    invoices.bill_date,
    invoices.due_date,
    cast(invoices.charges * entries.direction as decimal(24, 2)) as charges,
    cast(invoices.adjustments * entries.direction as decimal(24, 2)) as adjustments,
    cast(invoices.total * entries.direction as decimal(24, 2)) as total,
    invoices.voided_date is not null as is_voided,
    invoices.voided_date,
    invoices.void_reason,
    invoices.replaces_invoice_number
from invoices
inner join (values ('invoice', 1), ('reversal', -1)) as entries (entry_type, direction)
    on entries.entry_type = 'invoice' or invoices.voided_date is not null
