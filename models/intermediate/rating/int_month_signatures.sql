-- One row for each month that has usage, facilities or bill lines, with a hash of all that its rows depend on.
-- A model that is kept by month is built again only where its signature has changed (macros/rating/by_month.sql).
-- So a column that such a model begins to read must be added here. A span counts for its days in the month alone.
{{ config(enabled=access_rating.keeps_months()) }}

with calls as (
    select * from {{ ref('access_rating', 'stg_cdrs__months') }}
),

facility_days as (
    select * from {{ ref('access_rating', 'int_facility_days') }}
),

closed as (
    select * from {{ ref('access_rating', 'stg_ledger__months') }}
),

billed as (
    select * from {{ ref('access_rating', 'int_billed_elements') }}
),

elements as (
    select * from {{ ref('access_rating', 'int_elements') }}
),

calendar as (
    select * from {{ ref('access_rating', 'int_billing_calendar') }}
),

factor_spans as (
    select * from {{ ref('access_rating', 'int_factor_spans') }}
),

months as (
    select usage_month from calls
    union
    select usage_month from facility_days
    union
    select usage_month from billed
    union
    select billing_month as usage_month from closed
    union
    select adjustment_month as usage_month from calendar
    where adjustment_month is not null
),

spans (topic, start_date, end_date, fact) as (
    select
        'usage',
        valid_from,
        valid_through,
        hash(tariff_id, default_piu, fallback_piu_pct, pvu_formula, allows_call_detail, silent_customer_pvu)
    from {{ ref('access_rating', 'stg_tariffs') }}
    union all
    select
        'usage',
        start_date,
        end_date,
        hash(tariff_id, service)
    from {{ ref('access_rating', 'stg_tariff_pvu_windows') }}
    union all
    select
        'usage',
        start_date,
        end_date,
        hash(tariff_id, service, pvu_pct, ip_from_call_detail)
    from {{ ref('access_rating', 'int_company_pvu_spans') }}
    union all
    select
        'usage',
        start_date,
        end_date,
        hash(customer_id, tariff_id, service, pvu_pct)
    from {{ ref('access_rating', 'int_agreement_spans') }}
    union all
    select
        'usage',
        start_date,
        end_date,
        hash(customer_id, tariff_id, factor, service, pct, pct_source)
    from factor_spans
    union all
    select
        'entries',
        start_date,
        end_date,
        hash(customer_id, tariff_id, factor, service, entry_id, holding_review_id)
    from factor_spans
    union all
    select
        'prices',
        start_date,
        end_date,
        hash(end_office, transport_miles, billing_pct, terminations)
    from {{ ref('access_rating', 'int_office_spans') }}
    union all
    select
        'prices',
        period_start,
        period_end,
        hash(tariff_id, customer_id, period_start)
    from {{ ref('access_rating', 'int_rate_periods') }}
    union all
    select
        'prices',
        period_start,
        period_end,
        hash(tariff_id, customer_id, service, rate_basis, element, unit, rate, is_customer_rate)
    from {{ ref('access_rating', 'int_rate_schedule') }}
),

facts (usage_month, topic, fact) as (
    select
        months.usage_month,
        spans.topic,
        hash(
            spans.fact,
            greatest(spans.start_date, months.usage_month),
            least(spans.end_date, last_day(months.usage_month))
        )
    from spans
    inner join months on spans.start_date <= last_day(months.usage_month) and spans.end_date >= months.usage_month
    union all
    select
        usage_month,
        'usage',
        hash(signature)
    from calls
    union all
    select
        usage_month,
        'usage',
        hash(facility_id, customer_id, tariff_id, element_key, quantity, start_date, usage_date)
    from facility_days
    union all
    select
        billed.usage_month,
        'ledger',
        hash(closed.lines_checksum, billed.tariff_id, billed.element, elements.element)
    from billed
    inner join closed on billed.billing_month = closed.billing_month
    inner join elements on billed.tariff_id = elements.tariff_id and billed.element = elements.spelling
),

-- A sum does not depend on the order of the rows. Hashing again keeps two changes from cancelling out.
by_topic as (
    select
        months.usage_month,
        hash(sum(hash(facts.fact)) filter (where facts.topic = 'usage')) as usage,
        hash(sum(hash(facts.fact)) filter (where facts.topic = 'entries')) as entries,
        hash(sum(hash(facts.fact)) filter (where facts.topic = 'prices')) as prices,
        hash(sum(hash(facts.fact)) filter (where facts.topic = 'ledger')) as ledger
    from months
    left join facts on months.usage_month = facts.usage_month
    group by months.usage_month
),

signed as (
    select
        by_topic.usage_month,
        by_topic.usage as minutes,
        hash(by_topic.usage, by_topic.entries) as factors,
        hash(by_topic.usage, by_topic.prices) as charges,
        case
            when by_topic.usage_month <= calendar.last_closed_month
                then hash(by_topic.usage, by_topic.prices, by_topic.ledger)
        end as adjustments,
        by_topic.usage_month = calendar.adjustment_month as takes_adjustments
    from by_topic
    cross join calendar
)

select
    signed.usage_month,
    coalesce(calls.total_rows, 0) as total_rows,
    signed.minutes,
    signed.factors,
    signed.charges,
    signed.adjustments,
    -- This one is for the month's bill, not its usage.
    case
        when signed.adjustments is not null then hash(closed.lines_checksum)
        when signed.takes_adjustments then hash(signed.charges, sum(hash(signed.adjustments)) over ())
        else signed.charges
    end as bills
from signed
left join calls on signed.usage_month = calls.usage_month
left join closed on signed.usage_month = closed.billing_month
