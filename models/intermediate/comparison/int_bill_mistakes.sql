-- One row for each change that a known mistake would make to a part of our charges, in the customers' months that
-- other_bills.csv has: no PVU, no floor, or the rate that was in force before. None is rounded, or ever billed.

with billed_months as (
    select distinct
        customer_id,
        usage_month
    from {{ ref('access_rating', 'stg_other_bills') }}
),

schedule as (
    select
        *,
        nullif(
            lag(rate) over (partition by tariff_id, customer_id, service, rate_basis, element order by period_start),
            rate
        ) as replaced_rate
    from {{ ref('access_rating', 'int_rate_schedule') }}
),

-- A period also starts when any other rate changes, so each looks back to its own rate's last change.
dated as (
    select
        *,
        max(case when replaced_rate is not null then period_start end) over (
            partition by tariff_id, customer_id, service, rate_basis, element order by period_start
        ) as changed_on
    from schedule
),

history as (
    select
        *,
        max(replaced_rate) over (partition by tariff_id, customer_id, service, rate_basis, element, changed_on)
            as earlier_rate
    from dated
),

-- Each kind of minute, and what it would gain with no PVU and with no floor.
sensitivities as (
    select
        priced.*,
        history.changed_on,
        history.earlier_rate,
        {{ access_rating.ratio('priced.weight', 'priced.divisor') }} as quantity_of_one,
        case priced.minute_kind
            when 'voip' then -priced.voip
            when 'other_intrastate' then priced.voip
            else 0
        end as without_pvu,
        case priced.minute_kind
            when 'interstate' then priced.floor_interstate
            when 'voip' then priced.floor_gain - priced.floor_interstate - priced.floor_local
            when 'other_intrastate' then -priced.floor_gain
            when 'local' then priced.floor_local
        end as without_floor
    from {{ ref('access_rating', 'int_priced_quantities') }} as priced
    inner join billed_months
        on priced.customer_id = billed_months.customer_id and priced.usage_month = billed_months.usage_month
    inner join history
        on
            priced.tariff_id = history.tariff_id
            and priced.rate_list_customer_id is not distinct from history.customer_id
            and priced.period_start = history.period_start
            and priced.service = history.service
            and priced.rate_basis = history.rate_basis
            and priced.element = history.element
),

-- A system may have missed every rate's last change, those of one day, or that of one element.
mistaken as (
    select
        sensitivities.customer_id,
        sensitivities.usage_month,
        sensitivities.end_office,
        sensitivities.facility_id,
        sensitivities.service,
        sensitivities.element,
        sensitivities.jurisdiction,
        sensitivities.rate_basis,
        sensitivities.rate,
        mistakes.mistake,
        case mistakes.reach
            when 'day' then ' ' || sensitivities.changed_on
            when 'element' then ' ' || sensitivities.changed_on || ', for ' || sensitivities.element
            else ''
        end as mistake_detail,
        case when mistakes.mistake = 'earlier_rate' then sensitivities.earlier_rate end as mistaken_rate,
        sensitivities.quantity_of_one * case mistakes.mistake
            when 'no_pvu' then cast(sensitivities.without_pvu as double) * sensitivities.rate
            when 'no_floor' then cast(sensitivities.without_floor as double) * sensitivities.rate
            else cast(sensitivities.counted as double) * (sensitivities.earlier_rate - sensitivities.rate)
        end as amount
    from sensitivities
    cross join (
        values
        ('no_pvu', 'all'),
        ('no_floor', 'all'),
        ('earlier_rate', 'all'),
        ('earlier_rate', 'day'),
        ('earlier_rate', 'element')
    ) as mistakes (mistake, reach)
)

select
    customer_id,
    usage_month,
    end_office,
    facility_id,
    service,
    element,
    jurisdiction,
    rate_basis,
    rate,
    mistake,
    mistake_detail,
    mistaken_rate,
    cast(amount as decimal(28, 6)) as amount
from mistaken
where amount <> 0
