-- One row for each alert that had arisen by the as-of date. Alerts change no bill.

with alerts as (
    {%- for topic in ['submissions', 'stale_pius', 'usage', 'reviews', 'company_factors', 'rates'] %}
    select * from {{ ref('int_alerts_on_' ~ topic) }}
    {{ 'union' if not loop.last }}
    {%- endfor %}
)

select
    alerts.kind,
    {{ access_rating.factor_key('alerts') }},
    alerts.alert_date,
    alerts.due_date,
    alerts.needs_action,
    alerts.message,
    alerts.section,
    as_of.as_of_date
from alerts
inner join {{ ref('int_as_of') }} as as_of on alerts.alert_date <= as_of.as_of_date
