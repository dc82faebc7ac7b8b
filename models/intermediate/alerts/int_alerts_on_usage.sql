-- Alerts about a month's usage. One needs action in the month of the as-of date.

with as_of as (
    select * from {{ ref('int_as_of') }}
),

unidentified as (
    select distinct
        customer_id,
        tariff_id,
        service,
        usage_date
    from {{ ref('stg_cdrs__daily_usage') }}
    where unidentified_seconds > 0
),

developed as (
    select distinct
        factors.customer_id,
        factors.tariff_id,
        factors.direction as service,
        factors.usage_month,
        factors.piu_pct,
        replace(factors.piu_source, '_', ' ') as piu_source
    from {{ ref('int_daily_factors') }} as factors
    left join unidentified
        on {{ access_rating.same_columns(
            'factors', 'unidentified', ['customer_id', 'tariff_id', 'service', 'usage_date']
        ) }}
    -- A PIU bills nothing on a day whose minutes are all measured.
    where factors.piu_entry_id is null and (unidentified.service is not null or factors.service = 'facility')
)

{%- set month_end = 'least(last_day(usage_month), as_of_date)' %}
{%- set is_latest = 'last_day(usage_month) >= as_of_date' %}

{{ access_rating.select_alert('developed_piu', 'developed', month_end, is_latest, '
    In [left(cast(usage_month as string), 7)] the [service] PIU of [piu_pct]% was [piu_source], as none was in force.
    Ask the customer for a report.', 'sections.section', key={'factor': "'piu'"}) }}
from developed
inner join as_of on developed.usage_month <= as_of.as_of_date
{{ access_rating.join_section('developed', "'piu_developed'") }}

union all
{{ access_rating.select_alert('floor_excess', 'months', month_end, is_latest, '
    In [left(cast(usage_month as string), 7)],
    [cast(100 * ' ~ access_rating.ratio('unidentified_seconds', 'total_seconds') ~ ' as decimal(4, 1))]% of terminating
    minutes had no usable calling number, over the [#floor_pct]% floor. Ask the customer to pass calling numbers.',
    'sections.section', key={'factor': "'piu'", 'service': 'months.direction'}) }}
from {{ ref('stg_cdrs__monthly_floor') }} as months
inner join as_of on months.usage_month <= as_of.as_of_date
{{ access_rating.join_section('months', "'signaling'") }}
where months.floor_excess_seconds > 0
