-- One row for each alert that had arisen by the as-of date. Alerts change no bill.
-- noqa: disable=LT09,AL03

-- A row that was entered twice raises one alert.
with alerts as (
    select
        kind, alert_date, needs_action, message, section, customer_id, tariff_id, factor, service, due_date, pct,
        null as review_id, null as usage_month, null as element, null as amount,
        case when kind = 'pvu_jump' then 'factor_reviews.csv' else 'customer_factors.csv' end as file_to_change
    from {{ ref('access_rating', 'int_alerts_on_submissions') }}
    union
    select
        kind, alert_date, needs_action, message, section, customer_id, tariff_id, factor, service, due_date, pct,
        review_id, null, null, amount, 'factor_reviews.csv'
    from {{ ref('access_rating', 'int_alerts_on_reviews') }}
    union
    select
        kind, alert_date, needs_action, message, section, customer_id, tariff_id, factor, service, null, null,
        null, null, null, null, 'customer_factors.csv'
    from {{ ref('access_rating', 'int_alerts_on_stale_pius') }}
    union
    select
        kind, alert_date, needs_action, message, section, customer_id, tariff_id, factor, service, null, pct,
        null, null, null, null, file_to_change
    from {{ ref('access_rating', 'int_alerts_on_company_factors') }}
    union
    select
        kind, alert_date, needs_action, message, section, customer_id, tariff_id, 'piu', service, null, pct,
        null, usage_month, null, amount, 'customer_factors.csv'
    from {{ ref('access_rating', 'int_alerts_on_developed_pius') }}
    union
    select
        kind, alert_date, needs_action, message, section, customer_id, tariff_id, 'piu', service, null, pct,
        null, usage_month, null, null, null
    from {{ ref('access_rating', 'int_alerts_on_floor_excess') }}
    union
    select
        kind, alert_date, needs_action, message, section, customer_id, tariff_id, null, service, null, null,
        null, null, element, null, 'rates.csv'
    from {{ ref('access_rating', 'int_alerts_on_rates') }}
    union
    select
        kind, alert_date, needs_action, message, section, null, tariff_id, null, service, null, null,
        null, usage_month, element, amount, 'rates.csv'
    from {{ ref('access_rating', 'int_alerts_on_federal_caps') }}
    union
    select
        kind, alert_date, needs_action, message, section, customer_id, tariff_id, null, null, null, null,
        null, usage_month, null, amount, null
    from {{ ref('access_rating', 'int_alerts_on_adjustments') }}
    union
    select
        kind, alert_date, needs_action, message, section, customer_id, null, null, null, null, null,
        null, null, null, amount, file_to_change
    from {{ ref('access_rating', 'int_alerts_on_accounts') }}
)

select
    alerts.kind,
    alerts.customer_id,
    alerts.tariff_id,
    alerts.factor,
    alerts.service,
    alerts.alert_date,
    alerts.due_date,
    alerts.needs_action,
    alerts.message,
    alerts.section,
    as_of.as_of_date,
    alerts.file_to_change,
    alerts.usage_month,
    alerts.element,
    alerts.review_id,
    cast(alerts.pct as decimal(19, 6)) as pct,
    cast(alerts.amount as decimal(24, 2)) as amount
from alerts
cross join {{ ref('access_rating', 'int_as_of') }} as as_of
-- The as-of date follows the calls, and receipts come after them.
where
    alerts.alert_date <= as_of.as_of_date
    or alerts.kind in (
        select on_accounts.kind from {{ ref('access_rating', 'int_alerts_on_accounts') }} as on_accounts
    )
