-- One row for each customer, day, tariff, end office and service. A day has one PIU and one PVU for each service.

select
    customer_id,
    usage_date,
    usage_month,
    direction,
    tariff_id,
    end_office,
    service,
    {{ access_rating.minute_measures() }},
    cast(piu_pct as decimal(9, 6)) as piu_pct,
    piu_source,
    pvu_pct,
    pvu_source
from {{ ref('int_rated_seconds') }}
group by all
