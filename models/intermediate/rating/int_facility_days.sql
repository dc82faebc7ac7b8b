-- One row for each facility and each of its days in service, up to the as-of date (2.3.12).

with days as (
    select
        facilities.facility_id,
        facilities.customer_id,
        facilities.tariff_id,
        facilities.element_code,
        facilities.quantity,
        facilities.start_date,
        {{ access_rating.each_day('facilities.start_date', 'least(facilities.end_date, as_of.as_of_date)') }}
            as usage_date
    from {{ ref('stg_facilities') }} as facilities
    inner join {{ ref('int_as_of') }} as as_of on facilities.start_date <= as_of.as_of_date
)

select
    *,
    {{ access_rating.start_of('month', 'usage_date') }} as usage_month
from days
