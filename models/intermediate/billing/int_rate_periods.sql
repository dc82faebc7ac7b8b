-- One row for each span of days in which no rate of a tariff changes. A tariff with no rates has none, so it gets
-- minutes and no charges. The first period is the time before any rate.

with change_days as (
    select
        tariff_id,
        effective_date as period_start
    from {{ ref('int_rate_spans') }}
    union
    select
        tariff_id,
        {{ access_rating.first_day_ever() }} as period_start
    from {{ ref('int_rate_spans') }}
)

select
    tariff_id,
    period_start,
    {{ access_rating.until_next('period_start', 'tariff_id') }} as period_end
from change_days
