-- Outside its tariff's windows a minute is VoIP-rated only by agreement.
with voip_days as (
    select distinct customer_id, tariff_id, direction, usage_date
    from {{ ref('fct_rated_minutes_daily') }}
    where voip_mou > 0 or pvu_pct > 0
)

select * from voip_days
where
    {%- for model, key in [
        ('stg_tariff_pvu_windows', ['tariff_id']), ('int_agreement_spans', ['customer_id', 'tariff_id'])
    ] %}
    {{ 'and ' if not loop.first }}not exists (
        select 1 from {{ ref(model) }} as spans
        where
            {{ access_rating.same_columns('voip_days', 'spans', key) }}
            and voip_days.direction = spans.service
            and voip_days.usage_date between spans.start_date and spans.end_date
    )
    {%- endfor %}
