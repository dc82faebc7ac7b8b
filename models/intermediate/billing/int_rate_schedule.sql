-- One row for each rate period, service, rate basis and element that has a rate.
-- `toll_free` takes originating's rate for an element where it has none of its own.

with offered as (
    select
        periods.tariff_id,
        periods.period_start,
        periods.period_end,
        case when uses.for_toll_free then 'toll_free' else rates.service end as service,
        rates.rate_basis,
        rates.element,
        rates.unit,
        rates.rate,
        uses.for_toll_free as is_borrowed
    from {{ ref('int_rate_periods') }} as periods
    inner join {{ ref('int_rate_spans') }} as rates
        on periods.tariff_id = rates.tariff_id and periods.period_start between rates.effective_date and rates.end_date
    inner join (values (false), (true)) as uses (for_toll_free)
        on not uses.for_toll_free or rates.service = 'originating'
),

ranked as (
    select
        *,
        row_number() over (
            partition by tariff_id, period_start, service, rate_basis, element order by is_borrowed
        ) as preference
    from offered
)

select
    tariff_id,
    period_start,
    period_end,
    service,
    rate_basis,
    element,
    -- A facility is charged its own element only; minutes are charged every one.
    case when service = 'facility' then lower(element) else '' end as element_code,
    unit,
    rate
from ranked
where preference = 1
