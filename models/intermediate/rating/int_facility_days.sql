-- One row for each facility and each of its days in service that can be billed (2.3.12): from first_month up to the
-- as-of date or the end of the last month closed or being closed. A nonrecurring element has its start date only.

with facilities as (
    select * from {{ ref('access_rating', 'stg_facilities') }}
),

rates as (
    select * from {{ ref('access_rating', 'stg_rates') }}
    where service = 'facility'
),

calendar as (
    select * from {{ ref('access_rating', 'int_billing_calendar') }}
),

nonrecurring as (
    select
        facilities.customer_id,
        facilities.tariff_id,
        facilities.element_key
    from facilities
    inner join rates
        on
            facilities.tariff_id = rates.tariff_id
            and facilities.element_key = rates.element_key
            and facilities.customer_id = coalesce(rates.customer_id, facilities.customer_id)
    group by all
    having bool_and(rates.unit = 'once')
),

spans as (
    select
        facilities.*,
        greatest(facilities.start_date, calendar.facilities_from) as first_date,
        least(
            case when nonrecurring.element_key is null then facilities.end_date else facilities.start_date end,
            calendar.facilities_through
        ) as last_date
    from facilities
    inner join calendar on facilities.start_date <= calendar.facilities_through
    left join nonrecurring
        on
            facilities.customer_id = nonrecurring.customer_id
            and facilities.tariff_id = nonrecurring.tariff_id
            and facilities.element_key = nonrecurring.element_key
),

days as (
    select
        facility_id,
        customer_id,
        tariff_id,
        element_key,
        cast(quantity as decimal(19, 4)) as quantity,
        start_date,
        {{ access_rating.each_day('first_date', 'last_date') }} as usage_date
    from spans
    where first_date <= last_date
)

select
    *,
    cast(date_trunc('month', usage_date) as date) as usage_month
from days
