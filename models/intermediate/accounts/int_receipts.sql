-- One row for each payment or write-off, if balances are kept, with the invoice that it names and whether it counts.
-- One that names a reopened month names no invoice until that month is closed again.
-- depends_on: {{ ref('access_rating', 'chk_accounts') }}

with settings as (
    select * from {{ ref('access_rating', 'stg_settings') }}
),

first_bills as (
    select
        customer_id,
        min(bill_date) as first_bill_date
    from {{ ref('access_rating', 'int_kept_invoices') }}
    group by customer_id
)

select
    payments.customer_id,
    payments.received_date,
    payments.amount,
    payments.kind,
    payments.reference,
    payments.invoice_number as named_number,
    numbers.billing_month as named_month,
    numbers.kept_invoice_number,
    first_bills.first_bill_date,
    case
        when numbers.billing_month < settings.balances_from then true
        when numbers.kept_invoice_number is not null then false
        when first_bills.first_bill_date is not null then payments.received_date < first_bills.first_bill_date
        -- No invoice is kept yet, so money that names none is for some earlier bill.
        else payments.invoice_number is null
    end as is_left_out,
    payments.source_file
from {{ ref('access_rating', 'stg_payments') }} as payments
inner join settings on settings.balances_from is not null
left join {{ ref('access_rating', 'int_invoice_numbers') }} as numbers
    on lower(payments.invoice_number) = numbers.number_key
left join first_bills on payments.customer_id = first_bills.customer_id
