-- An alert for each time that a PIU went without an update for too long, with the two factors that the company may
-- develop instead (2.3.11(A)(3)). They are measured over as many months, up to the next update or the as-of date.

with updates as (
    select distinct
        {{ access_rating.factor_key('entries') }},
        entries.received_date,
        as_of.as_of_date
    from {{ ref('int_factor_entries') }} as entries
    inner join {{ ref('int_as_of') }} as as_of on entries.received_date <= as_of.as_of_date
    where entries.factor = 'piu' and entries.status <> 'refused'
),

gaps as (
    select
        updates.*,
        limits.stale_months,
        limits.section,
        {{ access_rating.add_months('updates.received_date', 'limits.stale_months') }} as stale_date,
        lead(updates.received_date) over (
            partition by {{ access_rating.factor_key('updates') }} order by updates.received_date
        ) as next_date
    from updates
    {{ access_rating.join_alert_limits('updates') }}
),

stale as (
    select
        *,
        coalesce(next_date, as_of_date) as judged_date
    from gaps
    where stale_date <= coalesce(next_date - 1, as_of_date)
),

measured as (
    select
        {{ access_rating.factor_key('stale') }},
        {%- for whose, operator in [('own', '='), ('others', '<>')] %}
        {%- set of_theirs = ' filter (where months.customer_id ' ~ operator ~ ' stale.customer_id)' %}
        coalesce(cast({{ access_rating.whole_pct(
            'sum(months.measured_interstate_seconds)' ~ of_theirs, 'sum(months.measured_seconds)' ~ of_theirs
        ) }} as string) || '%', 'none measured') as {{ whose }}_piu,
        {%- endfor %}
        stale.received_date,
        stale.stale_date,
        stale.next_date,
        stale.section
    from stale
    left join {{ ref('stg_cdrs__monthly_floor') }} as months
        on
            stale.tariff_id = months.tariff_id
            and replace(stale.service, 'toll_free', 'originating') in (months.direction, 'facility')
            and stale.judged_date >= months.usage_month
            and months.usage_month > {{ access_rating.add_months('stale.judged_date', '-stale.stale_months') }}
    group by all
)

{{ access_rating.select_alert('stale_piu', 'measured', 'stale_date', 'next_date is null', '
    The [service] PIU has not been updated since [received_date]. Ask for a report, or enter a developed PIU:
    from its own usage, [own_piu]; from all other customers, [others_piu].', 'section') }}
from measured
