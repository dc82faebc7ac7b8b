-- One row: the months that the next close would post. Outside a close they run to the latest month that has calls and
-- has ended, or else are just the first open month. They are null in a workspace with nothing to bill.

with settings as (
    select * from {{ ref('access_rating', 'stg_settings') }}
),

known as (
    select
        min(case when is_closed then billing_month end) as first_closed_month,
        max(case when is_closed then billing_month end) as last_closed_month,
        min(billing_month) as first_known_month
    from {{ ref('access_rating', 'dim_billing_months') }}
),

ended as (
    select max(minutes.usage_month) as last_ended_month
    from {{ ref('access_rating', 'stg_cdrs__monthly_floor') }} as minutes
    inner join settings on minutes.usage_month < settings.current_month
),

bounds as (
    select
        known.first_closed_month,
        known.last_closed_month,
        coalesce(last_day(known.last_closed_month) + 1, least(known.first_known_month, settings.closing_month))
            as first_open_month,
        settings.closing_month as chosen_month,
        ended.last_ended_month
    from known
    cross join settings
    cross join ended
)

select
    first_closed_month,
    last_closed_month,
    first_open_month,
    case
        when chosen_month >= first_open_month then chosen_month
        else greatest(first_open_month, last_ended_month)
    end as closing_month
from bounds
