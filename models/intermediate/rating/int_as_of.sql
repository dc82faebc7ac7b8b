-- One row: the day at which alerts are judged. By default it is the last day of the latest month with calls, and null
-- if there are none.

with settings as (
    select * from {{ ref('access_rating', 'stg_settings') }}
),

latest as (
    select max(usage_month) as usage_month from {{ ref('access_rating', 'stg_cdrs__monthly_floor') }}
)

select coalesce(settings.as_of, last_day(latest.usage_month)) as as_of_date
from settings
cross join latest
