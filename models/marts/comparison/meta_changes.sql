-- One row for each customer and usage month whose charges have moved since the last publication.

with lines as (
    select * from {{ ref('access_rating', 'int_charge_comparison') }}
    where comparison = 'earlier_charges'
),

published as (
    select coalesce(max(last_usage_date), date '1900-01-01') as last_usage_date
    from {{ ref('access_rating', 'int_earlier_charge_matches') }}
),

growing as (
    select distinct
        days.customer_id,
        days.usage_month
    from {{ ref('access_rating', 'stg_cdrs__daily_usage') }} as days
    inner join published
        on
            days.usage_month = cast(date_trunc('month', published.last_usage_date) as date)
            and days.usage_date > published.last_usage_date
),

-- In a month that was published in part and has grown, only a changed rate can be told from its new days.
judged as (
    select
        lines.customer_id,
        lines.usage_month,
        lines.other_amount,
        lines.our_amount,
        -lines.difference as difference,
        case
            when lines.usage_month > published.last_usage_date then 0
            when growing.customer_id is null then -lines.difference
            when lines.our_rate <> lines.other_rate then -lines.rate_difference
            else 0
        end as past_change
    from lines
    cross join published
    left join growing on lines.customer_id = growing.customer_id and lines.usage_month = growing.usage_month
)

select
    customer_id,
    usage_month,
    cast(sum(other_amount) as decimal(24, 2)) as previous_amount,
    cast(sum(our_amount) as decimal(24, 2)) as amount,
    cast(sum(difference - past_change) as decimal(24, 2)) as new_usage,
    cast(sum(past_change) as decimal(24, 2)) as past_change,
    cast(sum(difference) as decimal(24, 2)) as difference
from judged
group by customer_id, usage_month
having sum(difference) <> 0 or sum(past_change) <> 0
