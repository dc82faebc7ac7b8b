-- One row for each charge line of a closed month whose amount by today's inputs is not what has been billed, earlier
-- adjustments included. A line that has vanished is credited in full.
{%- set line_key = access_rating.line_key() | join(', ') %}

with movements as (
    select
        {{ line_key }},
        quantity,
        amount
    from {{ ref('fct_charges') }}
    where usage_month <= (select max(calendar.last_closed_month) from {{ ref('int_billing_calendar') }} as calendar)

    union all

    select
        {{ line_key }},
        -quantity as quantity,
        -amount as amount
    from {{ ref('stg_ledger__lines') }}
)

select
    {{ line_key }},
    cast(sum(quantity) as decimal(18, 6)) as quantity,
    cast(sum(amount) as decimal(18, 2)) as amount
from movements
group by {{ line_key }}
having sum(amount) <> 0
