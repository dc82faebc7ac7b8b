-- One row for each customer, tariff, bill and usage month whose adjustment reaches back further than a charge can be
-- sued for (47 USC 415). It needs action until that bill is closed.

with as_of as (
    select * from {{ ref('access_rating', 'int_as_of') }}
),

tariffs as (
    select * from {{ ref('access_rating', 'stg_tariffs') }}
),

adjustments as (
    select
        customer_id,
        tariff_id,
        billing_month,
        usage_month,
        is_closed,
        12 * (year(billing_month) - year(usage_month)) + month(billing_month) - month(usage_month) as months_back,
        cast(sum(amount) as decimal(24, 2)) as amount
    from {{ ref('access_rating', 'int_bill_summaries') }}
    where line_type = 'adjustment'
    group by all
)

select
    'old_adjustment' as kind,
    adjustments.customer_id,
    adjustments.tariff_id,
    adjustments.usage_month,
    adjustments.amount,
    -- The bill that takes an adjustment may be for a month that has no calls yet.
    least(last_day(adjustments.billing_month), as_of.as_of_date) as alert_date,
    not adjustments.is_closed as needs_action,
    'The bill for ' || left(cast(adjustments.billing_month as string), 7)
    || case when adjustments.amount < 0 then ' credits $' else ' charges $' end || abs(adjustments.amount)
    || ' for usage of ' || left(cast(adjustments.usage_month as string), 7) || ', which is more than '
    || tariffs.adjustment_alert_months || ' months back. Check that you meant the change, '
    || 'and that the time limit for billing or refunding it has not passed.' as message,
    '47 USC 415' as section
from adjustments
inner join tariffs
    on
        adjustments.tariff_id = tariffs.tariff_id
        and adjustments.billing_month between tariffs.valid_from and tariffs.valid_through
cross join as_of
where adjustments.months_back > tariffs.adjustment_alert_months
