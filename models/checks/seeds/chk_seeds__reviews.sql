-- One row for each review, with its problem if it has one (2.3.11(B), (C)(6)).

with reviews as (
    select * from {{ ref('access_rating', 'stg_factor_reviews') }}
),

outcomes as (
    select distinct
        tariff_id,
        factor,
        outcome,
        audit_requested_by
    from {{ ref('access_rating', 'stg_tariff_review_outcomes') }}
),

customers as (
    select distinct customer_id from {{ ref('access_rating', 'stg_customers') }}
),

tariffs as (
    select distinct tariff_id from {{ ref('access_rating', 'stg_tariffs') }}
)

select
    reviews.source_file,
    reviews.source_row,
    reviews.row_values,
    case
        when count(*) over (partition by lower(reviews.review_id)) > 1 then 'this review_id is used twice'
        when customers.customer_id is null
            then 'unknown customer_id "' || reviews.customer_id || '": it is not in customers.csv'
        when tariffs.tariff_id is null
            then 'unknown tariff_id "' || reviews.tariff_id || '": it is not in tariffs.csv'
        when reviews.factor not in ('piu', 'pvu')
            then 'factor "' || reviews.factor || '" is not one of: piu, pvu'
        when reviews.service not in ('originating', 'terminating', 'both', 'toll_free', 'facility')
            then
                'service "' || reviews.service
                || '" is not one of: originating, terminating, both, toll_free, facility'
        when reviews.audit_requested_by not in ('company', 'customer')
            then 'audit_requested_by "' || reviews.audit_requested_by || '" is not one of: company, customer'
        when reviews.factor = 'pvu' and reviews.contested_from is null then 'a PVU review needs contested_from'
        when reviews.resolved_date < reviews.opened_date
            then 'it is resolved before it opened: resolved_date is before opened_date'
        when reviews.outcome is null and reviews.resolved_date is not null then 'a resolved_date needs an outcome'
        when reviews.outcome is null and reviews.entered_resolved_pct is not null then 'a resolved_pct needs an outcome'
        when reviews.outcome = 'withdrawn' or reviews.outcome is null then null
        when outcomes.outcome is null
            then
                'a ' || upper(reviews.factor) || ' review cannot have the outcome "' || reviews.outcome
                || '": tariff_review_outcomes.csv has no such row for ' || reviews.tariff_id
        when reviews.resolved_date is null then 'the outcome ' || reviews.outcome || ' needs a resolved_date'
        when reviews.entered_resolved_pct is null
            then 'the outcome ' || reviews.outcome || ' needs its percentage, resolved_pct'
    end as problem
from reviews
left join customers on reviews.customer_id = customers.customer_id
left join tariffs on reviews.tariff_id = tariffs.tariff_id
left join outcomes
    on
        reviews.tariff_id = outcomes.tariff_id
        and reviews.factor = outcomes.factor
        and reviews.outcome = outcomes.outcome
        and reviews.audit_requested_by = outcomes.audit_requested_by
