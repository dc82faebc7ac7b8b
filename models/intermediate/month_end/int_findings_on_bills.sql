-- One row for each finding on the elements and totals of the bills that the next close would post.

with next_close as (
    select * from {{ ref('access_rating', 'int_next_close') }}
),

spellings as (
    select distinct
        billing_month,
        is_closed,
        line_type,
        tariff_id,
        element
    from {{ ref('access_rating', 'int_bill_summaries') }}
),

elements as (
    select
        spellings.tariff_id,
        {{ access_rating.name_key('spellings.element') }} as element_key,
        max_by(spellings.element, spellings.billing_month) as element,
        min(spellings.billing_month) as first_billing_month,
        bool_or(spellings.is_closed) as was_billed,
        bool_or(spellings.billing_month = next_close.last_closed_month and spellings.line_type = 'charge')
            as was_billed_last_month
    from spellings
    inner join next_close on spellings.billing_month <= next_close.closing_month
    group by 1, 2
),

rate_spans as (
    select
        rates.tariff_id,
        rates.element_key,
        rates.effective_date as start_date,
        least(rates.end_date, lead(rates.effective_date) over (
            partition by rates.tariff_id, rates.rate_basis, services.service, rates.element_key, rates.customer_id
            order by rates.effective_date
        ) - 1) as end_date
    from {{ ref('access_rating', 'stg_rates') }} as rates
    inner join (values ('originating'), ('terminating'), ('toll_free'), ('facility')) as services (service)
        on
            rates.service = services.service
            or (rates.service = 'both' and services.service in ('originating', 'terminating'))
),

priced as (
    select distinct
        rate_spans.tariff_id,
        rate_spans.element_key
    from rate_spans
    inner join next_close
        on
            rate_spans.start_date <= last_day(next_close.closing_month)
            and rate_spans.end_date >= next_close.closing_month
),

invoices as (
    select
        billing_month,
        customer_id,
        customer_name,
        total
    from {{ ref('access_rating', 'int_invoices') }}
),

-- A customer that was billed one month and has no lines in the next has a bill of nothing.
bills as (
    select * from invoices
    union all
    select
        last_day(earlier.billing_month) + 1 as billing_month,
        earlier.customer_id,
        earlier.customer_name,
        0 as total
    from invoices as earlier
    left join invoices as later
        on earlier.customer_id = later.customer_id and last_day(earlier.billing_month) + 1 = later.billing_month
    where later.customer_id is null
),

with_last as (
    select
        bills.billing_month,
        bills.customer_id,
        bills.customer_name,
        cast(bills.total as decimal(24, 2)) as total,
        max_by(invoices.total, invoices.billing_month) as last_total
    from bills
    inner join next_close on bills.billing_month between next_close.first_open_month and next_close.closing_month
    left join invoices on bills.customer_id = invoices.customer_id and bills.billing_month > invoices.billing_month
    group by 1, 2, 3, 4
)

select
    'new_element' as kind,
    first_billing_month as billing_month,
    cast(null as string) as customer_id,
    tariff_id,
    element,
    cast(null as decimal(24, 2)) as amount,
    element || ' would be billed under ' || tariff_id || ' for the first time.' as message,
    'rates.csv' as file_to_change
from elements
where
    not was_billed
    and tariff_id in (
        select billed.tariff_id from elements as billed
        where billed.was_billed
    )

union all

select
    'element_without_rate' as kind,
    next_close.closing_month as billing_month,
    null as customer_id,
    elements.tariff_id,
    elements.element,
    null as amount,
    elements.element || ' was billed under ' || elements.tariff_id || ' last month, and now has no rate.' as message,
    'rates.csv' as file_to_change
from elements
cross join next_close
left join priced on elements.tariff_id = priced.tariff_id and elements.element_key = priced.element_key
where elements.was_billed_last_month and priced.element_key is null

union all

select
    case when total < 0 then 'negative_bill' else 'bill_changed' end as kind,
    billing_month,
    customer_id,
    null as tariff_id,
    null as element,
    total as amount,
    'The bill of ' || customer_name || ' for ' || substr(cast(billing_month as string), 1, 7) || ' would be '
    || case when total < 0 then 'negative: -$' else '$' end || {{ access_rating.figure_text('abs(total)', 2) }}
    || coalesce(
        ', against ' || case when last_total < 0 then '-$' else '$' end
        || {{ access_rating.figure_text('abs(last_total)', 2) }} || ' last time.',
        '.'
    ) as message,
    null as file_to_change
from with_last
where total < 0 or (abs(total - last_total) * 2 > abs(last_total) and abs(total - last_total) > 100)
