-- One row for each customer, month, direction and tariff.

select
    customer_id,
    usage_month,
    direction,
    tariff_id,
    {{ access_rating.minute_measures() }},
    {{ access_rating.weighted_pct('piu_pct', 'unidentified_seconds') }} as piu_pct,
    {{ access_rating.sorted_list('piu_source') }} as piu_source,
    {{ access_rating.weighted_pct('pvu_pct', 'intrastate_seconds') }} as pvu_pct,
    {{ access_rating.sorted_list('pvu_source') }} as pvu_source,
    max(floor_pct) as floor_pct
from {{ ref('int_rated_seconds') }}
group by customer_id, usage_month, direction, tariff_id
