-- For each usage month, all rated lines, closed or pending, add up to today's charges.
-- So nothing is billed twice, or never.
with movements as (
    select
        customer_id,
        tariff_id,
        usage_month,
        amount
    from {{ ref('access_rating', 'fct_bill_lines') }}
    where tariff_id is not null
    union all
    select
        customer_id,
        tariff_id,
        usage_month,
        -amount as amount
    from {{ ref('access_rating', 'fct_charges') }}
)

select
    customer_id,
    tariff_id,
    usage_month,
    sum(amount) as overbilled
from movements
group by customer_id, tariff_id, usage_month
having sum(amount) <> 0
