-- For each usage month, all bill lines, closed or pending, add up to today's charges: nothing is billed twice or never.
{%- set is_untested = access_rating.is_untested('usage_month', ['fct_bill_lines', 'fct_charges', 'int_adjustments']) %}

with movements as (
    select
        customer_id,
        tariff_id,
        usage_month,
        amount
    from {{ ref('access_rating', 'fct_bill_lines') }}
    where {{ is_untested }}
    union all
    select
        customer_id,
        tariff_id,
        usage_month,
        -amount as amount
    from {{ ref('access_rating', 'fct_charges') }}
    where {{ is_untested }}
)

select
    customer_id,
    tariff_id,
    usage_month,
    sum(amount) as overbilled
from movements
group by customer_id, tariff_id, usage_month
having sum(amount) <> 0
