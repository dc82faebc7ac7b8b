-- One row for each kept invoice and day on which payments, or write-offs and credits, paid some of it. A row with no
-- invoice is unapplied. The order is always by date, and on one day payments come first.

with invoices as (
    select * from {{ ref('access_rating', 'int_kept_invoices') }}
),

receipts as (
    select
        customer_id,
        kept_invoice_number as invoice_number,
        received_date as paid_date,
        kind = 'payment' as is_payment,
        sum(amount) as amount
    from {{ ref('access_rating', 'int_receipts') }}
    where not is_left_out
    group by all
),

-- 1. Receipts that name an invoice pay it, up to its total.
named as (
    select
        receipts.*,
        greatest(0, least(
            receipts.amount,
            coalesce(invoices.total, 0) + receipts.amount - sum(receipts.amount) over (
                partition by receipts.customer_id, receipts.invoice_number
                order by receipts.paid_date asc, receipts.is_payment desc
            )
        )) as applied
    from receipts
    left join invoices on receipts.invoice_number = invoices.invoice_number
),

-- 2. What is left of them, the other receipts and each negative invoice pay what is still open, oldest month first.
-- Each side is laid end to end, and money pays the debts that it overlaps.
loose as (
    select
        customer_id,
        paid_date,
        is_payment,
        amount - applied as amount
    from named
    union all
    select
        customer_id,
        bill_date as paid_date,
        false as is_payment,
        -total as amount
    from invoices
    where total < 0
),

money as (
    select
        customer_id,
        paid_date,
        is_payment,
        sum(amount) as amount,
        sum(sum(amount)) over (partition by customer_id order by paid_date asc, is_payment desc) as running_total
    from loose
    group by customer_id, paid_date, is_payment
),

unpaid as (
    select
        invoices.customer_id,
        invoices.invoice_number,
        invoices.billing_month,
        invoices.total - coalesce(sum(named.applied), 0) as amount
    from invoices
    left join named on invoices.invoice_number = named.invoice_number
    where invoices.total > 0
    group by invoices.customer_id, invoices.invoice_number, invoices.billing_month, invoices.total
),

debts as (
    select
        *,
        sum(amount) over (partition by customer_id order by billing_month) as running_total
    from unpaid
),

applied as (
    select
        customer_id,
        invoice_number,
        paid_date,
        is_payment,
        applied as amount
    from named

    union all

    select
        money.customer_id,
        debts.invoice_number,
        money.paid_date,
        money.is_payment,
        least(money.running_total, debts.running_total)
        - greatest(money.running_total - money.amount, debts.running_total - debts.amount) as amount
    from money
    inner join debts on money.customer_id = debts.customer_id

    union all

    -- 3. What is left then is unapplied.
    select
        money.customer_id,
        null as invoice_number,
        money.paid_date,
        money.is_payment,
        least(money.amount, money.running_total - coalesce(sum(debts.amount), 0)) as amount
    from money
    left join debts on money.customer_id = debts.customer_id
    group by money.customer_id, money.paid_date, money.is_payment, money.amount, money.running_total
)

select
    customer_id,
    invoice_number,
    paid_date,
    is_payment,
    cast(sum(applied.amount) as decimal(24, 2)) as amount
from applied
where applied.amount > 0
group by customer_id, invoice_number, paid_date, is_payment
