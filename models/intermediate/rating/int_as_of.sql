-- One row: the day at which alerts are judged and up to which facilities are charged. By default it is the last day
-- of the latest month with calls, and null if there are none.
{%- set chosen = var('access_rating_as_of', env_var('ACCESS_RATING_AS_OF', '')) | string %}
{%- set chosen_date = "date '" ~ modules.datetime.date.fromisoformat(chosen) ~ "'" if chosen else 'null' %}

select coalesce({{ chosen_date }}, last_day(max(usage_month))) as as_of_date
from {{ ref('stg_cdrs__monthly_floor') }}
