-- One row for each of the company's own PVUs and each service, in force until the next (2.3.11(C)(3)).

with factors as (
    select * from {{ ref('access_rating', 'stg_company_factors') }}
),

tariffs as (
    select * from {{ ref('access_rating', 'stg_tariffs') }}
),

by_service as (
    select
        factors.tariff_id,
        coalesce(directions.service, factors.service) as service,
        factors.effective_date as start_date,
        factors.pvu_pct,
        factors.ip_from_call_detail,
        factors.source_file,
        factors.source_row,
        factors.row_values
    from factors
    inner join tariffs
        on
            factors.tariff_id = tariffs.tariff_id
            and factors.effective_date between tariffs.valid_from and tariffs.valid_through
    left join (values ('originating'), ('terminating')) as directions (service)
        on
            factors.service = 'both'
            or (tariffs.one_pvu_for_both_directions and factors.service in ('originating', 'terminating'))
)

select
    *,
    coalesce(lead(start_date) over (partition by tariff_id, service order by start_date) - 1, date '9999-12-31')
        as end_date
from by_service
