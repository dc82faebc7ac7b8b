-- One row for each facility and each of its days in service, up to the as-of date (2.3.12).
-- A nonrecurring element has its start date only.

with nonrecurring as (
    select
        tariff_id,
        lower(element) as element_code
    from {{ ref('stg_rates') }}
    where service = 'facility'
    group by all
    having bool_and(unit = 'once')
),

spans as (
    select
        facilities.*,
        case
            when nonrecurring.element_code is not null then facilities.start_date
            else least(facilities.end_date, as_of.as_of_date)
        end as last_date
    from {{ ref('stg_facilities') }} as facilities
    inner join {{ ref('int_as_of') }} as as_of on facilities.start_date <= as_of.as_of_date
    left join nonrecurring
        on {{ access_rating.same_columns('facilities', 'nonrecurring', ['tariff_id', 'element_code']) }}
),

days as (
    select
        facility_id,
        customer_id,
        tariff_id,
        element_code,
        quantity,
        start_date,
        {{ access_rating.each_day('start_date', 'last_date') }} as usage_date
    from spans
)

select
    *,
    {{ access_rating.start_of('month', 'usage_date') }} as usage_month
from days
