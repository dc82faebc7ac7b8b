-- One row for each finding on the totals, addresses and date of the bills that the next close would post.

with next_close as (
    select * from {{ ref('access_rating', 'int_next_close') }}
    where has_begun
),

invoices as (
    select
        billing_month,
        customer_id,
        customer_name,
        total,
        bill_date
    from {{ ref('access_rating', 'int_invoices') }}
),

addressed as (
    select customer_id from {{ ref('access_rating', 'stg_accounts') }}
    where address is not null
),

-- A customer that was billed one month and has no lines in the next has a bill of nothing.
bills as (
    select
        billing_month,
        customer_id,
        customer_name,
        total
    from invoices
    union all
    select
        last_day(earlier.billing_month) + 1 as billing_month,
        earlier.customer_id,
        earlier.customer_name,
        0 as total
    from invoices as earlier
    left join invoices as later
        on
            lower(earlier.customer_id) = lower(later.customer_id)
            and last_day(earlier.billing_month) + 1 = later.billing_month
    where later.customer_id is null
),

with_last as (
    select
        bills.billing_month,
        bills.customer_id,
        bills.customer_name,
        next_close.has_ended,
        cast(bills.total as decimal(24, 2)) as total,
        max_by(invoices.total, invoices.billing_month) as last_total
    from bills
    inner join next_close on bills.billing_month between next_close.first_open_month and next_close.closing_month
    left join invoices
        on lower(bills.customer_id) = lower(invoices.customer_id) and bills.billing_month > invoices.billing_month
    group by 1, 2, 3, 4, 5
),

last_invoice as (
    select max_by(bill_date, billing_month) as bill_date from invoices
    where bill_date is not null
)

select
    case when total < 0 then 'negative_bill' else 'bill_changed' end as kind,
    billing_month,
    cast(null as date) as finding_date,
    customer_id,
    total as amount,
    last_total as previous_amount,
    'The bill of ' || customer_name || ' for ' || substr(cast(billing_month as string), 1, 7) || ' would be '
    || case when total < 0 then 'negative: -$' else '$' end || {{ access_rating.figure_text('abs(total)', 2) }}
    || coalesce(
        ', against ' || case when last_total < 0 then '-$' else '$' end
        || {{ access_rating.figure_text('abs(last_total)', 2) }} || ' last time.',
        '.'
    ) as message,
    cast(null as string) as file_to_change
from with_last
where has_ended and (total < 0 or (abs(total - last_total) * 2 > abs(last_total) and abs(total - last_total) > 100))

union all

select
    'missing_address' as kind,
    billing_month,
    null as finding_date,
    customer_id,
    total as amount,
    null as previous_amount,
    customer_name || ' would be billed for the first time, and has no address. Give ' || customer_id
    || ' one in accounts.csv before the close, which keeps it with the invoice.' as message,
    'accounts.csv' as file_to_change
from with_last
where
    last_total is null
    and customer_id not in (select addressed.customer_id from addressed)
    and exists (select 1 from addressed)

union all

select
    'early_bill_date' as kind,
    next_close.closing_month as billing_month,
    next_close.bill_date as finding_date,
    null as customer_id,
    null as amount,
    null as previous_amount,
    'The bill date, ' || cast(next_close.bill_date as string) || ', is before '
    || case
        when next_close.bill_date < last_day(next_close.closing_month)
            then 'the last day of ' || substr(cast(next_close.closing_month as string), 1, 7)
        else 'that of the last invoice, ' || cast(last_invoice.bill_date as string)
    end || '. Give another with --bill-date.' as message,
    null as file_to_change
from next_close
cross join last_invoice
where next_close.bill_date < greatest(last_day(next_close.closing_month), last_invoice.bill_date)
