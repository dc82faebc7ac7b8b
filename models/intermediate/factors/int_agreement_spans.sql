-- One row for each agreement and each service that it covers (2.3.11(C)(1)).

with agreements as (
    select * from {{ ref('access_rating', 'stg_pvu_agreements') }}
),

tariffs as (
    select * from {{ ref('access_rating', 'stg_tariffs') }}
)

select
    agreements.customer_id,
    agreements.tariff_id,
    coalesce(directions.service, agreements.service) as service,
    agreements.start_date,
    agreements.end_date,
    agreements.pvu_pct,
    agreements.source_file,
    agreements.source_row,
    agreements.row_values
from agreements
inner join tariffs
    on
        agreements.tariff_id = tariffs.tariff_id
        and agreements.start_date between tariffs.valid_from and tariffs.valid_through
left join (values ('originating'), ('terminating')) as directions (service)
    on
        agreements.service = 'both'
        or (tariffs.one_pvu_for_both_directions and agreements.service in ('originating', 'terminating'))
