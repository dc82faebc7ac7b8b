-- One row for each customer, tariff, service and day, with its PIU: the service's own if one is in force, else its
-- direction's (which differs only for `toll_free`), else the one developed for the month (2.3.11(A)(2) and (3)).
{{ config(materialized='view') }}

with days as (
    select * from {{ ref('access_rating', 'int_service_days') }}
),

developed as (
    select * from {{ ref('access_rating', 'int_developed_pius') }}
),

spans as (
    select * from {{ ref('access_rating', 'int_factor_spans') }}
    where factor = 'piu'
)

select
    days.*,
    cast(coalesce(own.pct, borrowed.pct, developed.piu_pct) as decimal(3, 0)) as piu_pct,
    coalesce(own.pct_source, borrowed.pct_source, developed.piu_source) as piu_source,
    coalesce(own.entry_id, borrowed.entry_id) as piu_entry_id
from days
inner join developed
    on
        days.customer_id = developed.customer_id
        and days.tariff_id = developed.tariff_id
        and days.usage_month = developed.usage_month
        and days.direction = developed.direction
left join spans as own
    on
        days.customer_id = own.customer_id
        and days.tariff_id = own.tariff_id
        and days.service = own.service
        and days.usage_date between own.start_date and own.end_date
left join spans as borrowed
    on
        days.customer_id = borrowed.customer_id
        and days.tariff_id = borrowed.tariff_id
        and days.direction = borrowed.service
        and days.usage_date between borrowed.start_date and borrowed.end_date
