-- One row for each of the company's own PVUs and each service, in force until the next.

with by_service as (
    select
        factors.tariff_id,
        services.service,
        factors.effective_date,
        factors.pvu_pct,
        factors.ip_from_call_detail,
        {{ access_rating.row_origin('factors') }}
    from {{ ref('stg_company_factors') }} as factors
    {{ access_rating.join_tariff('factors', 'factors.effective_date') }}
    {{ access_rating.join_services('factors', 'tariffs.one_pvu_for_both_directions') }}
)

select
    tariff_id,
    service,
    effective_date as start_date,
    {{ access_rating.until_next('effective_date', 'tariff_id, service') }} as end_date,
    pvu_pct,
    ip_from_call_detail,
    {{ access_rating.row_origin('by_service') }},
    {{ access_rating.check_agrees(
        'cast(pvu_pct as string) || cast(ip_from_call_detail as string)', 'tariff_id, service, effective_date',
        'two different company factors take effect on one day'
    ) }} as problem
from by_service
