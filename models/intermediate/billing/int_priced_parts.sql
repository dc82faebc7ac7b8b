-- Each row of int_billable_parts once for every element and rate basis that has a rate in its period.
-- The quantity of a part, in the element's unit, is part x weight / divisor (4.6.4).
{{ config(materialized='view') }}

select
    parts.*,
    rates.rate_basis,
    rates.element,
    rates.unit,
    rates.rate,
    cast(case rates.unit
        when 'minute_mile' then parts.miles
        when 'minute_termination' then parts.terminations
        when 'once' then case when parts.is_start_date then 1 else 0 end
        else 1
    end as decimal(15, 10)) as weight,
    case rates.unit
        when 'hundred_minutes' then 6000
        when 'month' then day(last_day(parts.usage_month))
        when 'once' then 1
        else 60
    end as divisor
from {{ ref('int_billable_parts') }} as parts
inner join {{ ref('int_rate_schedule') }} as rates
    on {{ access_rating.same_columns('parts', 'rates', ['tariff_id', 'period_start', 'service', 'element_code']) }}
