-- One row for each rate and service, in force until its end_date or the next row of its series (2.3.12).
-- A series is one tariff, rate basis, service, element and customer_id, which is null for a general rate.

with rates as (
    select * from {{ ref('access_rating', 'stg_rates') }}
),

elements as (
    select * from {{ ref('access_rating', 'int_elements') }}
),

by_service as (
    select
        rates.tariff_id,
        rates.rate_basis,
        services.service,
        elements.element,
        elements.element_key,
        rates.customer_id,
        rates.unit,
        cast(rates.rate as decimal(14, 8)) as rate,
        rates.effective_date,
        coalesce(rates.end_date, date '9999-12-31') as end_date
    from rates
    inner join elements on rates.tariff_id = elements.tariff_id and rates.element = elements.spelling
    inner join (values ('originating'), ('terminating'), ('toll_free'), ('facility')) as services (service)
        on
            rates.service = services.service
            or (rates.service = 'both' and services.service in ('originating', 'terminating'))
)

select
    tariff_id,
    rate_basis,
    service,
    element,
    element_key,
    customer_id,
    unit,
    rate,
    effective_date,
    least(
        end_date,
        lead(effective_date) over (
            partition by tariff_id, rate_basis, service, element, customer_id order by effective_date
        ) - 1
    ) as end_date
from by_service
