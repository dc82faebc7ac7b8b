-- One row for each factor, review or agreement that cannot take its place in the timeline. They are judged service by
-- service, since `both` can clash with one direction (2.3.11(A)(3), (C)(1), 2.3.14(A)(9)).
-- depends_on: {{ ref('access_rating', 'chk_seeds') }}

with submissions as (
    select
        source_file,
        source_row,
        row_values,
        case
            when min(pct) over same_day <> max(pct) over same_day
                then 'two different values for one factor were received on one day'
            when refusal is null and undocumented_rule = 'cap' and cap_pct is null
                then
                    'this PVU is undocumented, so it needs a cap, and pvu_caps.csv has none for its tariff on the day '
                    || 'received'
        end as problem
    from {{ ref('access_rating', 'int_factor_rulings') }}
    window same_day as (partition by customer_id, tariff_id, factor, service, received_date)
),

reviews as (
    select
        source_file,
        source_row,
        row_values,
        case
            when min(resolved_pct) over same_day <> max(resolved_pct) over same_day
                then 'two reviews set different values for one factor on one day'
        end as problem
    from {{ ref('access_rating', 'int_review_results') }}
    window same_day as (partition by customer_id, tariff_id, factor, service, resolved_date)
),

company_factors as (
    select
        source_file,
        source_row,
        row_values,
        case
            when
                min(pvu_pct) over same_day <> max(pvu_pct) over same_day
                or min(ip_from_call_detail) over same_day <> max(ip_from_call_detail) over same_day
                then 'two different company factors take effect on one day'
        end as problem
    from {{ ref('access_rating', 'int_company_pvu_spans') }}
    window same_day as (partition by tariff_id, service, start_date)
),

agreements as (
    select
        source_file,
        source_row,
        row_values,
        case
            when lead(start_date) over in_order <= end_date or lag(end_date) over in_order >= start_date
                then 'agreements for one customer, tariff and service overlap'
        end as problem
    from {{ ref('access_rating', 'int_agreement_spans') }}
    window in_order as (partition by customer_id, tariff_id, service order by start_date, end_date)
),

judged as (
    select * from submissions
    union all
    select * from reviews
    union all
    select * from company_factors
    union all
    select * from agreements
)

select distinct
    source_file,
    source_row,
    problem,
    row_values
from judged
where problem is not null
