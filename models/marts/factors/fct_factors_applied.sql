-- One row for each customer, tariff, service and run of a month's days that were rated by the same factors.
{%- set service_month = 'customer_id, tariff_id, service, usage_month' %}
{%- set factors = '
    piu_pct, piu_source, piu_entry_id, pvu_pct, pvu_formula, pvu_source, customer_pvu_pct, company_pvu_pct,
    pvu_entry_id, holding_review_id' %}

with numbered as (
    select
        *,
        row_number() over (partition by {{ service_month }} order by usage_date)
        - row_number() over (partition by {{ service_month }}, {{ factors }} order by usage_date) as run_number
    from {{ ref('int_daily_factors') }}
),

runs as (
    select
        {{ service_month }},
        direction,
        {{ factors }},
        min(usage_date) as first_date,
        max(usage_date) as last_date
    from numbered
    group by {{ service_month }}, direction, {{ factors }}, run_number
),

entries as (
    select * from {{ ref('int_factor_entries') }}
),

windows as (
    select
        tariff_id,
        service,
        min(section) as section
    from {{ ref('stg_tariff_pvu_windows') }}
    group by all
)

select
    runs.customer_id,
    runs.usage_month,
    runs.tariff_id,
    runs.direction,
    runs.service,
    runs.first_date,
    runs.last_date,
    cast(runs.piu_pct as decimal(9, 6)) as piu_pct,
    runs.piu_source,
    piu.received_date as piu_received_date,
    piu.review_id as piu_review_id,
    coalesce(piu.section, developed.section) as piu_section,
    runs.customer_pvu_pct,
    runs.pvu_source,
    pvu.received_date as pvu_received_date,
    coalesce(runs.holding_review_id, pvu.review_id) as pvu_review_id,
    case
        when runs.holding_review_id is not null or runs.pvu_source = 'supported_report' then reviews.section
        else pvu.section
    end as customer_pvu_section,
    runs.company_pvu_pct,
    runs.pvu_formula,
    runs.pvu_pct,
    case when runs.pvu_formula = 'none' then coalesce(windows.section, formulas.section) else formulas.section end
        as pvu_section
from runs
left join entries as piu on runs.piu_entry_id = piu.entry_id and piu.service in (runs.service, runs.direction)
left join entries as pvu on runs.pvu_entry_id = pvu.entry_id and runs.direction = pvu.service
left join windows on runs.tariff_id = windows.tariff_id and runs.direction = windows.service
{{ access_rating.join_section('runs', "'piu_developed'", 'developed') }}
{{ access_rating.join_section('runs', "'pvu_review'", 'reviews') }}
{{ access_rating.join_section('runs', "case runs.pvu_source
    when 'agreement' then 'pvu_agreement' when 'no_customer_factor' then 'pvu_silent' else 'pvu_formula'
end", 'formulas') }}
