-- One row for each facility, month and rate period, with its start date apart: its quantity x days, in the same
-- three parts as minutes, by the facility PIU and PVU of each day (2.3.12).

with facilities as (
    select
        days.customer_id,
        days.usage_month,
        days.tariff_id,
        days.facility_id,
        days.element_code,
        days.usage_date = days.start_date as is_start_date,
        periods.period_start,
        min(days.usage_date) as first_date,
        sum(days.quantity) as total,
        sum(days.quantity * factors.piu_pct * 0.01) as interstate,
        sum(days.quantity * (100 - factors.piu_pct) * factors.pvu_pct * 0.0001) as voip,
        0 as floor_gain,
        sum(days.quantity * (100 - factors.pvu_pct) * 0.01) as piu_base,
        sum(days.quantity * (100 - factors.piu_pct) * 0.01) as pvu_base
    from {{ ref('int_facility_days') }} as days
    inner join {{ ref('int_daily_factors') }} as factors
        on
            {{ access_rating.same_columns('days', 'factors', ['customer_id', 'tariff_id', 'usage_date']) }}
            and factors.service = 'facility'
    inner join {{ ref('int_rate_periods') }} as periods
        on days.tariff_id = periods.tariff_id and days.usage_date between periods.period_start and periods.period_end
    group by all
)

select
    customer_id,
    usage_month,
    tariff_id,
    cast(null as string) as end_office,
    facility_id,
    'facility' as service,
    element_code,
    period_start,
    first_date,
    {{ access_rating.part_columns('facilities') }},
    is_start_date,
    0 as miles,
    0 as terminations
from facilities
