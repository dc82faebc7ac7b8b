-- One row for each month that is closed, or has minutes or pending lines. A closed month may have no lines.

with months as (
    select billing_month from {{ ref('stg_ledger__months') }}
    union
    select billing_month from {{ ref('fct_bill_lines') }}
    union
    select usage_month as billing_month from {{ ref('fct_rated_minutes') }}
)

select
    months.billing_month,
    coalesce(months.billing_month <= calendar.last_closed_month, false) as is_closed,
    as_of.as_of_date
from months
cross join {{ ref('int_billing_calendar') }} as calendar
cross join {{ ref('int_as_of') }} as as_of
