-- One row: the months that the next close would post. Outside a close they run to the latest month that has calls and
-- has ended, or else are just the first open month. They are null in a workspace with nothing to bill.

with settings as (
    select * from {{ ref('access_rating', 'stg_settings') }}
),

closed as (
    select
        min(billing_month) as first_closed_month,
        max(billing_month) as last_closed_month
    from {{ ref('access_rating', 'stg_ledger__months') }}
),

billed as (
    select min(billing_month) as first_month from {{ ref('access_rating', 'int_bill_summaries') }}
),

called as (
    select
        min(months.usage_month) as first_month,
        max(months.usage_month) as last_month,
        max(case when months.usage_month < settings.current_month then months.usage_month end) as last_ended_month
    from {{ ref('access_rating', 'stg_cdrs__monthly_floor') }} as months
    cross join settings
),

bounds as (
    select
        closed.first_closed_month,
        closed.last_closed_month,
        coalesce(
            last_day(closed.last_closed_month) + 1,
            least(billed.first_month, called.first_month, settings.closing_month)
        ) as first_open_month,
        settings.closing_month as chosen_month,
        settings.current_month,
        settings.bill_date,
        called.last_month,
        called.last_ended_month
    from closed
    cross join billed
    cross join called
    cross join settings
),

-- A close builds once more after it has posted, when the month that it chose is no longer open.
judged as (
    select
        *,
        coalesce(chosen_month >= first_open_month, false) as is_closing
    from bounds
)

select
    first_closed_month,
    last_closed_month,
    first_open_month,
    case when is_closing then chosen_month else greatest(first_open_month, last_ended_month) end as closing_month,
    case when is_closing then bill_date end as bill_date,
    -- Outside a close, a month is not judged before its first calls are in, nor called incomplete before it has ended.
    is_closing or coalesce(last_month >= first_open_month, false) as has_begun,
    is_closing or coalesce(last_month >= first_open_month and first_open_month < current_month, false) as has_ended
from judged
