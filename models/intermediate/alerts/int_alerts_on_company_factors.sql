-- Alerts about the company's own factors and elections, and about agreements.

with as_of as (
    select * from {{ ref('int_as_of') }}
),

company as (
    select
        spans.*,
        as_of.as_of_date,
        tariffs.section,
        tariffs.pvu_formula = 'customer_only' or not exists (
            select 1 from {{ ref('stg_tariff_pvu_windows') }} as windows
            where
                {{ access_rating.same_columns('spans', 'windows', ['tariff_id', 'service']) }}
                and spans.start_date <= windows.end_date and spans.end_date >= windows.start_date
        ) as is_unused,
        spans.ip_from_call_detail and (not tariffs.allows_call_detail or spans.service = 'facility') as is_vain_election
    from {{ ref('int_company_pvu_spans') }} as spans
    {{ access_rating.join_tariff('spans', 'spans.start_date') }}
    cross join as_of
    -- A row entered twice leaves one with no days.
    where spans.start_date <= spans.end_date
)

{%- set in_force = 'as_of_date between start_date and end_date' %}
{%- set company_pvu = {'customer_id': 'null', 'factor': "'pvu'"} %}

{{ access_rating.select_alert('unused_company_factor', 'company', 'start_date', in_force, '
    The tariff does not use the company PVU of [#pvu_pct]% for [service] from [start_date].
    Correct or remove it in company_factors.csv.', 'section', key=company_pvu) }}
from company
where is_unused

union all
{{ access_rating.select_alert('unused_election', 'company', 'start_date', in_force, '
    The tariff has no call detail formula for [service], so the election from [start_date] does nothing.
    Clear ip_from_call_detail in company_factors.csv.', 'section', key=company_pvu) }}
from company
where is_vain_election

union all
{{ access_rating.select_alert('fractional_factor', 'company', 'start_date', in_force, '
    The company PVU of [#pvu_pct]% for [service] is below 1%. Check whether [#pvu_pct * 100]% was meant.',
    'section', key=company_pvu) }}
from company
where pvu_pct > 0 and pvu_pct < 1

union all
{{ access_rating.select_alert('fractional_factor', 'agreements', 'start_date', in_force, '
    The agreed PVU of [#pvu_pct]% for [service] is below 1%. Check whether [#pvu_pct * 100]% was meant.',
    'sections.section', key={'factor': "'pvu'"}) }}
from {{ ref('int_agreement_spans') }} as agreements
cross join as_of
{{ access_rating.join_section('agreements', "'pvu_agreement'") }}
where agreements.pvu_pct > 0 and agreements.pvu_pct < 1
