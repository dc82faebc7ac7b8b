-- One row for each alert about a month's usage (2.3.11(A)(2) and (5), 6.6.5). It needs action in the month of the
-- as-of date.

with as_of as (
    select * from {{ ref('access_rating', 'int_as_of') }}
),

sections as (
    select * from {{ ref('access_rating', 'stg_tariff_sections') }}
),

-- A PIU bills nothing on a day whose minutes are all measured. One that the tariff fixes is not developed.
developed as (
    select distinct
        customer_id,
        tariff_id,
        direction,
        usage_month,
        piu_pct,
        replace(piu_source, '_', ' ') as source_text
    from {{ ref('access_rating', 'int_factor_runs') }}
    where piu_source like 'developed%' and piu_splits
),

over_the_floor as (
    select
        *,
        cast(100 * {{ access_rating.ratio('unidentified_seconds', 'total_seconds') }} as decimal(4, 1)) as share_pct,
        {{ access_rating.number_text('floor_pct') }} as floor_text
    from {{ ref('access_rating', 'stg_cdrs__monthly_floor') }}
    where floor_excess_seconds > 0
),

alerts as (
    select
        'developed_piu' as kind,
        customer_id,
        tariff_id,
        direction,
        usage_month,
        'piu_developed' as topic,
        ' the ' || direction || ' PIU of ' || piu_pct || '% was ' || source_text
        || ', as none was in force. Ask the customer for a report.' as what_happened
    from developed

    union all

    select
        'floor_excess' as kind,
        customer_id,
        tariff_id,
        direction,
        usage_month,
        'signaling' as topic,
        ', ' || share_pct || '% of terminating minutes had no usable calling number, over the ' || floor_text
        || '% floor'
        || case
            when floor_pct > 0 and floor_excess_seconds = unidentified_seconds then ', so all of them are intrastate'
            else ''
        end || '. Ask the customer to pass calling numbers.' as what_happened
    from over_the_floor
)

select
    alerts.kind,
    alerts.customer_id,
    alerts.tariff_id,
    'piu' as factor,
    alerts.direction as service,
    least(last_day(alerts.usage_month), as_of.as_of_date) as alert_date,
    cast(null as date) as due_date,
    last_day(alerts.usage_month) >= as_of.as_of_date as needs_action,
    'In ' || left(cast(alerts.usage_month as string), 7) || alerts.what_happened as message,
    sections.section
from alerts
inner join as_of on alerts.usage_month <= as_of.as_of_date
left join sections on alerts.tariff_id = sections.tariff_id and alerts.topic = sections.topic
