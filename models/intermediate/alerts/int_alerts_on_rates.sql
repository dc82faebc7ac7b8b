-- An alert for each element whose rates differ by basis after its tariff's parity date (2.3.11(C)(5)).

-- An element that one basis lacks costs nothing there.
with rates_by_basis as (
    select
        rates.tariff_id,
        rates.service,
        rates.element,
        windows.rate_parity_date,
        windows.section,
        greatest(rates.period_start, windows.rate_parity_date) as start_date,
        rates.period_end,
        {%- for basis in ['interstate', 'intrastate'] %}
        sum(case when rates.rate_basis = '{{ basis }}' then rates.rate else 0 end) as {{ basis }}_rate,
        {%- endfor %}
        count(distinct case when rates.rate > 0 then rates.unit end) as units
    from {{ ref('int_rate_schedule') }} as rates
    inner join {{ ref('stg_tariff_pvu_windows') }} as windows
        on
            {{ access_rating.same_columns('rates', 'windows', ['tariff_id', 'service']) }}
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
        interstate_rate,
        intrastate_rate,
        min(start_date) as start_date,
        max(period_end) as end_date
    from rates_by_basis
    where interstate_rate <> intrastate_rate or units > 1
    group by all
)

{{ access_rating.select_alert('rates_not_at_parity', 'disparities', 'start_date',
    'as_of_date between start_date and end_date', '
    The [service] rates for [element] differ by basis ([#interstate_rate] interstate, [#intrastate_rate] intrastate),
    and should be at parity from [rate_parity_date]. Correct rates.csv.',
    'section', key={'customer_id': 'null', 'factor': 'null'}) }}
from disparities
cross join {{ ref('int_as_of') }}
