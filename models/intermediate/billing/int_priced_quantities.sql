-- Each row of int_billable_quantities once for every element and rate basis that has a rate in its period.
-- The quantity of a part, in the element's unit, is part x weight / divisor (4.6.4). For a query the parts are calls,
-- not seconds: the PIU splits them, and no PVU applies.
-- depends_on: {{ ref('access_rating', 'chk_missing_rates') }}
{{ config(materialized='view') }}

with parts as (
    select * from {{ ref('access_rating', 'int_billable_quantities') }}
),

rates as (
    select * from {{ ref('access_rating', 'int_rate_schedule') }}
)

select
    parts.customer_id,
    parts.usage_month,
    parts.tariff_id,
    parts.end_office,
    parts.facility_id,
    parts.service,
    parts.facility_element_key,
    parts.rate_list_customer_id,
    parts.period_start,
    parts.first_date,
    rates.rate_basis,
    rates.element,
    rates.unit,
    rates.rate,
    rates.is_customer_rate,
    case when rates.unit = 'query' then parts.interstate_calls else parts.interstate end as interstate,
    case when rates.unit = 'query' then 0 else parts.voip end as voip,
    case
        when rates.unit = 'query' then cast(parts.calls - parts.interstate_calls as decimal(23, 10))
        else parts.other_intrastate
    end as other_intrastate,
    parts.floor_interstate,
    parts.floor_gain,
    case when rates.unit = 'query' then parts.calls else parts.piu_base end as piu_base,
    case when rates.unit = 'query' then 0 else parts.pvu_base end as pvu_base,
    cast(case rates.unit
        when 'tandem_minute' then case when parts.is_tandem_routed then 1 else 0 end
        when 'minute_mile' then parts.miles
        when 'minute_termination' then parts.terminations
        when 'once' then case when parts.is_start_date then 1 else 0 end
        else 1
    end as decimal(15, 10)) as weight,
    cast(case rates.unit
        when 'hundred_minutes' then 6000
        when 'month' then day(last_day(parts.usage_month))
        when 'once' then 1
        when 'query' then 1
        else 60
    end as int) as divisor
from parts
inner join rates
    on
        parts.tariff_id = rates.tariff_id
        and parts.rate_list_customer_id is not distinct from rates.customer_id
        and parts.period_start = rates.period_start
        and parts.service = rates.service
        and parts.facility_element_key = rates.facility_element_key
