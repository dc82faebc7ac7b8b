-- One row for each rate list, period, service, rate basis and element that has a rate (2.3.12).
-- A customer's own rate in force beats the general one. `toll_free` takes originating's rate for an element until a
-- `toll_free` row for it takes effect, and does not go back to it when that row ends. It takes none under a
-- version of the tariff that lists its toll-free rates in full.

with periods as (
    select * from {{ ref('access_rating', 'int_rate_periods') }}
),

rates as (
    select * from {{ ref('access_rating', 'int_rate_spans') }}
),

tariffs as (
    select * from {{ ref('access_rating', 'stg_tariffs') }}
),

offered as (
    select
        periods.tariff_id,
        periods.customer_id,
        periods.period_start,
        periods.period_end,
        case when uses.is_borrowed then 'toll_free' else rates.service end as service,
        rates.rate_basis,
        rates.element,
        rates.element_key,
        rates.unit,
        rates.rate,
        uses.is_borrowed,
        periods.period_start <= rates.end_date as is_in_force,
        rates.customer_id is not null as is_customer_rate
    from periods
    inner join rates
        on
            periods.tariff_id = rates.tariff_id
            and (rates.customer_id is null or periods.customer_id = rates.customer_id)
            and periods.period_start >= rates.effective_date
            and (periods.period_start <= rates.end_date or rates.service = 'toll_free')
    inner join tariffs
        on
            periods.tariff_id = tariffs.tariff_id
            and periods.period_start between tariffs.valid_from and tariffs.valid_through
    inner join (values (false), (true)) as uses (is_borrowed)
        on
            not uses.is_borrowed
            or (rates.service = 'originating' and tariffs.toll_free_rates = 'borrowed' and rates.rate_basis <> 'local')
),

ranked as (
    select
        *,
        row_number() over (
            partition by tariff_id, customer_id, period_start, service, rate_basis, element
            order by is_borrowed asc, is_in_force desc, is_customer_rate desc
        ) as preference
    from offered
)

select
    tariff_id,
    customer_id,
    period_start,
    period_end,
    service,
    rate_basis,
    element,
    -- A facility is charged its own element only; minutes are charged every one.
    case when service = 'facility' then element_key else '' end as facility_element_key,
    unit,
    rate,
    is_customer_rate
from ranked
where preference = 1 and is_in_force
