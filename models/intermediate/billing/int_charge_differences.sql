-- One row for each charge line of a closed month whose amount or quantity by today's inputs is not what has been
-- billed, earlier adjustments included (2.3.11(C)(4)). A respelling is no difference: billed lines take today's
-- spelling of their element first, and offices and facilities are matched in any letter case.
{{ access_rating.by_month() }}

with charges as (
    select * from {{ ref('access_rating', 'int_charges') }}
),

billed as (
    select lines.*
    from {{ ref('access_rating', 'stg_ledger__lines') }} as lines
    inner join {{ ref('access_rating', 'stg_line_types') }} as line_types on lines.line_type = line_types.line_type
    where line_types.is_rated
),

elements as (
    select * from {{ ref('access_rating', 'int_elements') }}
),

calendar as (
    select * from {{ ref('access_rating', 'int_billing_calendar') }}
),

movements as (
    select
        charges.customer_id,
        charges.usage_month,
        charges.tariff_id,
        charges.end_office,
        charges.facility_id,
        charges.service,
        charges.element,
        charges.unit,
        charges.jurisdiction,
        charges.rate_basis,
        charges.rate,
        charges.quantity,
        charges.amount,
        charges.is_customer_rate,
        cast(null as date) as billing_month
    from charges
    inner join calendar on charges.usage_month <= calendar.last_closed_month

    union all

    select
        billed.customer_id,
        billed.usage_month,
        billed.tariff_id,
        billed.end_office,
        billed.facility_id,
        billed.service,
        elements.element,
        billed.unit,
        billed.jurisdiction,
        billed.rate_basis,
        billed.rate,
        billed.quantity,
        billed.amount,
        billed.is_customer_rate,
        billed.billing_month
    from billed
    inner join elements on billed.tariff_id = elements.tariff_id and billed.element = elements.spelling
),

compared as (
    select
        customer_id,
        usage_month,
        tariff_id,
        coalesce(upper(end_office), lower(facility_id)) as place_key,
        max(case when billing_month is null then coalesce(end_office, facility_id) end) as todays_place,
        max(coalesce(end_office, facility_id)) as billed_place,
        service,
        element,
        unit,
        jurisdiction,
        rate_basis,
        rate,
        cast(sum(case when billing_month is not null then quantity else 0 end) as decimal(24, 6)) as old_quantity,
        cast(sum(case when billing_month is null then quantity else 0 end) as decimal(24, 6)) as new_quantity,
        cast(sum(case when billing_month is not null then amount else 0 end) as decimal(24, 2)) as old_amount,
        cast(sum(case when billing_month is null then amount else 0 end) as decimal(24, 2)) as new_amount,
        coalesce(bool_or(is_customer_rate), false) as is_customer_rate,
        max(billing_month) as last_billed_month
    from movements
    group by all
),

differences as (
    select
        *,
        coalesce(max(todays_place) over same_place, max(billed_place) over same_place) as place
    from compared
    where new_amount <> old_amount or new_quantity <> old_quantity
    window same_place as (partition by customer_id, usage_month, tariff_id, service, place_key)
)

select
    *,
    case when service <> 'facility' then place end as end_office,
    case when service = 'facility' then place end as facility_id
from differences
