-- One row for each agreement and each service that it covers (2.3.11(C)(1)).

select
    agreements.customer_id,
    agreements.tariff_id,
    services.service,
    agreements.start_date,
    agreements.end_date,
    agreements.pvu_pct,
    {{ access_rating.row_origin('agreements') }},
    {{ access_rating.check_no_overlap(
        'agreements.start_date', 'agreements.end_date',
        'agreements.customer_id, agreements.tariff_id, services.service',
        'agreements for one customer, tariff and service overlap'
    ) }} as problem
from {{ ref('stg_pvu_agreements') }} as agreements
{{ access_rating.join_tariff('agreements', 'agreements.start_date') }}
{{ access_rating.join_services('agreements', 'tariffs.one_pvu_for_both_directions') }}
