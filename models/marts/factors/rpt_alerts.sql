-- One row for each alert that had arisen by the as-of date. Alerts change no bill.

with as_of as (
    select * from {{ ref('access_rating', 'int_as_of') }}
),

-- A row that was entered twice raises one alert.
alerts as (
    select * from {{ ref('access_rating', 'int_alerts_on_submissions') }}
    union
    select * from {{ ref('access_rating', 'int_alerts_on_stale_pius') }}
    union
    select * from {{ ref('access_rating', 'int_alerts_on_usage') }}
    union
    select * from {{ ref('access_rating', 'int_alerts_on_reviews') }}
    union
    select * from {{ ref('access_rating', 'int_alerts_on_company_factors') }}
    union
    select * from {{ ref('access_rating', 'int_alerts_on_rates') }}
    union
    select * from {{ ref('access_rating', 'int_alerts_on_adjustments') }}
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
    as_of.as_of_date
from alerts
inner join as_of on alerts.alert_date <= as_of.as_of_date
