-- One row for each customer, tariff, service and run of a month's days that were rated by the same factors.

with days as (
    select * from {{ ref('access_rating', 'int_daily_factors') }}
),

unidentified as (
    select distinct
        customer_id,
        tariff_id,
        service,
        usage_date
    from {{ ref('access_rating', 'stg_cdrs__daily_usage') }}
    where unidentified_seconds > 0
),

-- The two counts go up together until a day with other factors comes between.
numbered as (
    select
        days.*,
        unidentified.service is not null or days.service = 'facility' as piu_splits,
        row_number() over (
            partition by days.customer_id, days.tariff_id, days.service, days.usage_month order by days.usage_date
        ) - row_number() over (
            partition by
                days.customer_id, days.tariff_id, days.service, days.usage_month, days.piu_pct, days.piu_source,
                days.piu_entry_id, days.pvu_pct, days.pvu_formula, days.pvu_source, days.customer_pvu_pct,
                days.company_pvu_pct, days.pvu_entry_id, days.holding_review_id
            order by days.usage_date
        ) as run_number
    from days
    left join unidentified
        on
            days.customer_id = unidentified.customer_id
            and days.tariff_id = unidentified.tariff_id
            and days.service = unidentified.service
            and days.usage_date = unidentified.usage_date
)

select
    customer_id,
    tariff_id,
    service,
    direction,
    usage_month,
    piu_pct,
    piu_source,
    piu_entry_id,
    pvu_pct,
    pvu_formula,
    pvu_source,
    customer_pvu_pct,
    company_pvu_pct,
    pvu_entry_id,
    holding_review_id,
    run_number,
    min(usage_date) as first_date,
    max(usage_date) as last_date,
    bool_or(piu_splits) as piu_splits
from numbered
group by all
