-- One row for each customer, tariff, service and day, with its PIU: the service's own if one is in force, else its
-- direction's (which differs only for `toll_free`), else the one developed for the month.

with spans as (
    select * from {{ ref('int_factor_spans') }}
    where factor = 'piu'
)

select
    days.*,
    cast(coalesce(own.pct, borrowed.pct, developed.piu_pct) as decimal(3, 0)) as piu_pct,
    coalesce(own.pct_source, borrowed.pct_source, developed.piu_source) as piu_source,
    coalesce(own.entry_id, borrowed.entry_id) as piu_entry_id
from {{ ref('int_service_days') }} as days
inner join {{ ref('int_developed_pius') }} as developed
    on {{ access_rating.same_columns('days', 'developed', ['customer_id', 'tariff_id', 'usage_month', 'direction']) }}
left join spans as own
    on
        {{ access_rating.same_columns('days', 'own', ['customer_id', 'tariff_id', 'service']) }}
        and days.usage_date between own.start_date and own.end_date
left join spans as borrowed
    on
        {{ access_rating.same_columns('days', 'borrowed', ['customer_id', 'tariff_id']) }}
        and days.direction = borrowed.service
        and days.usage_date between borrowed.start_date and borrowed.end_date
