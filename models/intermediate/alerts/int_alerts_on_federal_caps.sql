-- One row for each tariff, service, element and month that is charged above a federal cap, with the dollars over
-- (47 CFR 51.907, 51.909). Local lines are exempt. It needs action in the month of the as-of date.
-- depends_on: {{ ref('access_rating', 'chk_seeds') }}

with over_the_cap as (
    select
        charges.tariff_id,
        charges.service,
        charges.element,
        charges.usage_month,
        max(charges.rate) as rate,
        min(caps.cap) as cap,
        min_by(caps.unit, caps.cap) as unit,
        min_by(caps.section, caps.cap) as section,
        min_by(caps.note, caps.cap) as note,
        cast(greatest(
            sum(charges.amount - charges.quantity * cast(caps.cap as decimal(13, 8))), 0
        ) as decimal(24, 2)) as amount
    from {{ ref('access_rating', 'int_charge_summaries') }} as charges
    inner join {{ ref('access_rating', 'stg_federal_caps') }} as caps
        on
            charges.service = caps.service
            and charges.unit = caps.unit
            and charges.usage_month between caps.effective_date and caps.end_date
    where charges.rate > caps.cap and charges.rate_basis <> 'local'
    group by charges.tariff_id, charges.service, charges.element, charges.usage_month
)

select
    'federal_cap' as kind,
    excess.tariff_id,
    excess.service,
    excess.element,
    excess.usage_month,
    excess.cap,
    excess.amount,
    greatest(excess.usage_month, least(last_day(excess.usage_month), as_of.as_of_date)) as alert_date,
    last_day(excess.usage_month) >= as_of.as_of_date as needs_action,
    'In ' || left(cast(excess.usage_month as string), 7) || ', ' || excess.tariff_id || ' charges ' || excess.service
    || ' ' || excess.element || ' at $' || {{ access_rating.number_text('excess.rate') }} || ' (unit: ' || excess.unit
    || '), which is $' || {{ access_rating.figure_text('excess.amount', 2) }} || ' in all above the federal cap of $'
    || {{ access_rating.number_text('excess.cap') }} || '. ' || coalesce(excess.note || ' ', '')
    || 'Check its rate and unit in rates.csv.' as message,
    excess.section
from over_the_cap as excess
cross join {{ ref('access_rating', 'int_as_of') }} as as_of
