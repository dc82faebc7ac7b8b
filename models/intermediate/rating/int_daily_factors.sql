-- One row for each customer, tariff, service and day: its PIU, its PLU, and its PVU by the tariff's formula, unrounded
-- (2.3.11(C)(3)(h) and (l), 1A.1(C), 2.3.14(A)). An agreement overrides the formula and the windows.
{{ access_rating.by_month() }}

with days as (
    select * from {{ ref('access_rating', 'int_daily_plu') }}
),

tariffs as (
    select * from {{ ref('access_rating', 'stg_tariffs') }}
),

agreements as (
    select * from {{ ref('access_rating', 'int_agreement_spans') }}
),

windows as (
    select * from {{ ref('access_rating', 'stg_tariff_pvu_windows') }}
),

company as (
    select * from {{ ref('access_rating', 'int_company_pvu_spans') }}
),

spans as (
    select * from {{ ref('access_rating', 'int_factor_spans') }}
    where factor = 'pvu'
),

inputs as (
    select
        days.*,
        agreements.pvu_pct as agreed_pct,
        spans.pct as customer_pvu_pct,
        spans.pct_source as customer_source,
        spans.entry_id as pvu_entry_id,
        spans.holding_review_id,
        cast(coalesce(company.pvu_pct, 0) as decimal(9, 6)) as company_pvu_pct,
        tariffs.silent_customer_pvu,
        case
            when agreements.pvu_pct is not null then 'agreement'
            when windows.service is null then 'none'
            when company.ip_from_call_detail and tariffs.allows_call_detail and days.service <> 'facility'
                then 'call_detail'
            else tariffs.pvu_formula
        end as pvu_formula
    from days
    inner join tariffs
        on days.tariff_id = tariffs.tariff_id and days.usage_date between tariffs.valid_from and tariffs.valid_through
    left join agreements
        on
            days.customer_id = agreements.customer_id
            and days.tariff_id = agreements.tariff_id
            and days.direction = agreements.service
            and days.usage_date between agreements.start_date and agreements.end_date
    left join windows
        on
            days.tariff_id = windows.tariff_id
            and days.direction = windows.service
            and days.usage_date between windows.start_date and windows.end_date
    left join company
        on
            days.tariff_id = company.tariff_id
            and days.direction = company.service
            and days.usage_date between company.start_date and company.end_date
    left join spans
        on
            days.customer_id = spans.customer_id
            and days.tariff_id = spans.tariff_id
            and days.direction = spans.service
            and days.usage_date between spans.start_date and spans.end_date
),

-- Every product of these is exact in six decimals of a percent.
narrowed as (
    select
        *,
        cast(customer_pvu_pct as decimal(7, 4)) as c,
        cast(company_pvu_pct as decimal(5, 2)) as t,
        pvu_formula not in ('agreement', 'none') as uses_factors
    from inputs
)

select
    customer_id,
    tariff_id,
    service,
    direction,
    usage_date,
    usage_month,
    piu_pct,
    piu_source,
    piu_entry_id,
    piu_splits,
    plu_pct,
    plu_source,
    local_area,
    cast(case
        when pvu_formula = 'agreement' then agreed_pct
        when pvu_formula = 'none' then 0
        when c is null and silent_customer_pvu = 'company' then t
        when c is null then 0
        when pvu_formula = 'combined' then c + t * (100 - c) * 0.01
        when pvu_formula = 'call_detail' then c * (100 - t) * 0.01
        when pvu_formula = 'customer_only' then c
    end as decimal(9, 6)) as pvu_pct,
    pvu_formula,
    case
        when pvu_formula = 'agreement' then 'agreement'
        when pvu_formula = 'none' then 'outside_window'
        when c is null then 'no_customer_factor'
        else customer_source
    end as pvu_source,
    case when uses_factors then customer_pvu_pct end as customer_pvu_pct,
    case when uses_factors and pvu_formula <> 'customer_only' then company_pvu_pct end as company_pvu_pct,
    case when uses_factors then pvu_entry_id end as pvu_entry_id,
    case when uses_factors then holding_review_id end as holding_review_id
from narrowed
