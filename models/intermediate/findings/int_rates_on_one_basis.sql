-- One row for each month, tariff, service and element that some minutes miss only because its rate is on the other
-- basis alone. It covers the months of the next close, and the last closed one. Local minutes need no rate.

with months as (
    select distinct months.usage_month
    from {{ ref('access_rating', 'stg_cdrs__monthly_floor') }} as months
    inner join {{ ref('access_rating', 'int_next_close') }} as next_close
        on
            months.usage_month
            between coalesce(next_close.last_closed_month, next_close.first_open_month) and next_close.closing_month
),

lone_rates as (
    select
        tariff_id,
        customer_id,
        period_start,
        service,
        element,
        min(unit) as unit,
        min(rate_basis) as rate_basis
    from {{ ref('access_rating', 'int_rate_schedule') }}
    where rate_basis in ('interstate', 'intrastate')
    group by tariff_id, customer_id, period_start, service, element
    having count(*) = 1
),

missed as (
    select
        usage.usage_month,
        usage.tariff_id,
        usage.service,
        rates.element,
        rates.rate_basis,
        units.counts,
        case
            when units.counts = 'calls' and rates.rate_basis = 'interstate' then usage.calls - usage.interstate_calls
            when units.counts = 'calls' then usage.interstate_calls
            when rates.rate_basis = 'interstate' then usage.other_intrastate
            else usage.interstate + usage.voip
        end as counted
    from {{ ref('access_rating', 'int_usage_quantities') }} as usage
    inner join months on usage.usage_month = months.usage_month
    inner join lone_rates as rates
        on
            usage.tariff_id = rates.tariff_id
            and usage.rate_list_customer_id is not distinct from rates.customer_id
            and usage.period_start = rates.period_start
            and usage.service = rates.service
    inner join {{ ref('access_rating', 'stg_units') }} as units on rates.unit = units.unit
    -- Direct minutes would not be charged a transport element on either basis.
    where
        case units.multiplier
            when 'tandem' then usage.is_tandem_routed
            when 'miles' then usage.miles > 0
            when 'terminations' then usage.terminations > 0
            else true
        end
)

select
    usage_month,
    tariff_id,
    service,
    element,
    rate_basis,
    case when rate_basis = 'interstate' then 'intrastate' else 'interstate' end as missing_basis,
    cast(sum(case when counts = 'seconds' then counted end) / 60 as decimal(24, 6)) as minutes
from missed
where counted > 0
group by usage_month, tariff_id, service, element, rate_basis
