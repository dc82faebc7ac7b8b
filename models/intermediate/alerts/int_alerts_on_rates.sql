-- One row for each element whose rates differ by basis after its tariff's parity date (2.3.11(C)(5)).

with as_of as (
    select * from {{ ref('access_rating', 'int_as_of') }}
),

rates as (
    select * from {{ ref('access_rating', 'int_rate_schedule') }}
),

windows as (
    select * from {{ ref('access_rating', 'stg_tariff_pvu_windows') }}
),

-- An element that one basis lacks costs nothing there.
rates_by_basis as (
    select
        rates.tariff_id,
        rates.service,
        rates.element,
        windows.rate_parity_date,
        windows.section,
        greatest(rates.period_start, windows.rate_parity_date) as start_date,
        rates.period_end,
        sum(case when rates.rate_basis = 'interstate' then rates.rate else 0 end) as interstate_rate,
        sum(case when rates.rate_basis = 'intrastate' then rates.rate else 0 end) as intrastate_rate,
        count(distinct case when rates.rate > 0 then rates.unit end) as units
    from rates
    inner join windows
        on
            rates.tariff_id = windows.tariff_id
            and rates.service = windows.service
            and rates.period_end >= windows.rate_parity_date
    group by all
),

disparities as (
    select
        tariff_id,
        service,
        element,
        rate_parity_date,
        section,
        {{ access_rating.number_text('interstate_rate') }} as interstate_text,
        {{ access_rating.number_text('intrastate_rate') }} as intrastate_text,
        min(start_date) as start_date,
        max(period_end) as end_date
    from rates_by_basis
    where interstate_rate <> intrastate_rate or units > 1
    group by all
)

select
    'rates_not_at_parity' as kind,
    cast(null as string) as customer_id,
    disparities.tariff_id,
    cast(null as string) as factor,
    disparities.service,
    disparities.start_date as alert_date,
    cast(null as date) as due_date,
    coalesce(as_of.as_of_date between disparities.start_date and disparities.end_date, false) as needs_action,
    'The ' || disparities.service || ' rates for ' || disparities.element || ' differ by basis ('
    || disparities.interstate_text || ' interstate, ' || disparities.intrastate_text
    || ' intrastate), and should be at parity from ' || disparities.rate_parity_date || '. Correct rates.csv.' as message,
    disparities.section
from disparities
cross join as_of
