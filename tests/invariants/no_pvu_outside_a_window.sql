-- Outside its tariff's windows a minute is VoIP-rated only by agreement.

with voip_days as (
    select distinct
        customer_id,
        tariff_id,
        direction,
        usage_date
    from {{ ref('access_rating', 'fct_rated_minutes_daily') }}
    where voip_mou > 0 or pvu_pct > 0
)

select voip_days.*
from voip_days
left join {{ ref('access_rating', 'stg_tariff_pvu_windows') }} as windows
    on
        voip_days.tariff_id = windows.tariff_id
        and voip_days.direction = windows.service
        and voip_days.usage_date between windows.start_date and windows.end_date
left join {{ ref('access_rating', 'int_agreement_spans') }} as agreements
    on
        voip_days.customer_id = agreements.customer_id
        and voip_days.tariff_id = agreements.tariff_id
        and voip_days.direction = agreements.service
        and voip_days.usage_date between agreements.start_date and agreements.end_date
where windows.service is null and agreements.service is null
