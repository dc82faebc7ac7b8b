-- What there is to charge, for each customer, month, end office or facility, service and rate period, in three parts:
-- interstate, intrastate VoIP and other intrastate (2.3.12). Usage counts seconds, and a facility its quantity x days.
{%- set measures = ['total', 'interstate', 'voip', 'floor_gain', 'piu_base', 'pvu_base'] %}

with periods as (
    select * from {{ ref('int_rate_periods') }}
),

usage as (
    select
        rated.customer_id,
        rated.usage_month,
        rated.tariff_id,
        rated.end_office,
        rated.service,
        rated.is_tandem_routed,
        periods.period_start,
        min(rated.usage_date) as first_date,
        sum(rated.total_seconds) as total,
        sum(rated.interstate_seconds) as interstate,
        sum(rated.voip_seconds) as voip,
        sum(rated.floor_gain_seconds) as floor_gain,
        sum(rated.piu_base_seconds) as piu_base,
        sum(rated.intrastate_seconds - rated.ip_end_user_seconds) as pvu_base
    from {{ ref('int_rated_seconds') }} as rated
    inner join periods
        on rated.tariff_id = periods.tariff_id and rated.usage_date between periods.period_start and periods.period_end
    group by all
),

facilities as (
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
    inner join periods
        on days.tariff_id = periods.tariff_id and days.usage_date between periods.period_start and periods.period_end
    group by all
),

parts as (
    select
        usage.customer_id,
        usage.usage_month,
        usage.tariff_id,
        usage.end_office,
        cast(null as string) as facility_id,
        usage.service,
        '' as element_code,
        usage.period_start,
        usage.first_date,
        {%- for part in measures %}
        cast(usage.{{ part }} as decimal(21, 10)) as {{ part }},
        {%- endfor %}
        false as is_start_date,
        -- Neither transport element applies to direct routing, or at zero miles (2.3.14(E)(2)).
        case when usage.is_tandem_routed then offices.transport_miles * offices.billing_pct * 0.01 else 0 end as miles,
        case when usage.is_tandem_routed and offices.transport_miles > 0 then offices.terminations else 0 end
            as terminations
    from usage
    inner join {{ ref('stg_end_offices') }} as offices on usage.end_office = offices.end_office

    union all

    select
        customer_id,
        usage_month,
        tariff_id,
        null as end_office,
        facility_id,
        'facility' as service,
        element_code,
        period_start,
        first_date,
        {%- for part in measures %}
        cast({{ part }} as decimal(21, 10)) as {{ part }},
        {%- endfor %}
        is_start_date,
        0 as miles,
        0 as terminations
    from facilities
)

select
    *,
    cast(total - interstate - voip as decimal(21, 10)) as other_intrastate
from parts
