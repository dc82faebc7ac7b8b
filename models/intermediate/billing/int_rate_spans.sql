-- One row for each rate and service, in force until its element's next row.

with by_service as (
    select
        rates.tariff_id,
        rates.rate_basis,
        services.service,
        rates.element,
        rates.unit,
        rates.rate,
        rates.effective_date,
        {{ access_rating.row_origin('rates') }}
    from {{ ref('stg_rates') }} as rates
    {{ access_rating.join_services('rates') }}
)

select
    *,
    {{ access_rating.until_next('effective_date', 'tariff_id, rate_basis, service, element') }} as end_date,
    {{ access_rating.check_unique(
        'tariff_id, rate_basis, service, element, effective_date', 'two rates for one element and day'
    ) }} as problem
from by_service
