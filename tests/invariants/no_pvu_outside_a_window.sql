-- Outside its tariff's windows a minute is VoIP-rated only by agreement.
with voip_days as (
    select distinct
        customer_id,
        tariff_id,
        direction,
        usage_date
    from {{ ref('fct_rated_minutes_daily') }}
    where voip_mou > 0 or pvu_pct > 0
)

select voip_days.*
from
    voip_days
{%- for model, alias, key in [
    ('stg_tariff_pvu_windows', 'windows', ['tariff_id']),
    ('int_agreement_spans', 'agreements', ['customer_id', 'tariff_id']),
] %}
left join {{ ref(model) }} as {{ alias }}
on
    {{ access_rating.same_columns('voip_days', alias, key) }}
    and voip_days.direction = {{ alias }}.service
    and voip_days.usage_date between {{ alias }}.start_date and {{ alias }}.end_date
{%- endfor %}
where windows.service is null and agreements.service is null
