-- One row for each customer, tariff, service and day that has something to rate, and so needs a PIU and a PVU.
-- `toll_free` is of the direction originating, whose factors it borrows; a facility is its own direction.

with days as (
    select
        customer_id,
        tariff_id,
        service,
        direction,
        usage_date,
        usage_month
    from {{ ref('stg_cdrs__daily_usage') }}

    union

    select
        customer_id,
        tariff_id,
        'facility' as service,
        'facility' as direction,
        usage_date,
        usage_month
    from {{ ref('int_facility_days') }}
)

select * from days
