-- One row for each tariff that has minutes from before it took effect.

with first_days as (
    select
        tariff_id,
        min(usage_date) as usage_date
    from {{ ref('int_service_days') }}
    where service <> 'facility'
    group by tariff_id
)

select
    {{ access_rating.row_origin('tariffs') }},
    'this tariff has calls on ' || cast(first_days.usage_date as string) || ', before its effective_date' as problem
from first_days
{{ access_rating.join_tariff('first_days', 'first_days.usage_date') }}
where first_days.usage_date < tariffs.effective_date
