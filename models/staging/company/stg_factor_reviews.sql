-- One row for each review, as it was entered.

with reviews as (
    {{ access_rating.input_rows('factor_reviews', {
        'review_id': 'text', 'customer_id': 'text', 'tariff_id': 'word', 'factor': 'word', 'service': 'word',
        'opened_date': 'date'
    }, optional={
        'contested_from': 'date', 'data_requested_date': 'date', 'data_received_date': 'date',
        'audit_started_date': 'date', 'audit_requested_by': 'word', 'records_withheld': 'boolean',
        'audit_cost': 'number', 'resolved_date': 'date', 'outcome': 'word', 'resolved_pct': 'number'
    }) }}
)

select
    reviews.review_id,
    customers.customer_id,
    reviews.tariff_id,
    reviews.factor,
    reviews.service,
    reviews.opened_date,
    reviews.contested_from,
    reviews.data_requested_date,
    reviews.data_received_date,
    reviews.audit_started_date,
    coalesce(reviews.audit_requested_by, 'company') as audit_requested_by,
    coalesce(reviews.records_withheld, false) as records_withheld,
    try_cast(reviews.audit_cost as decimal(18, 2)) as audit_cost,
    reviews.resolved_date,
    reviews.outcome,
    try_cast(reviews.resolved_pct as decimal(9, 6)) as resolved_pct,
    {{ access_rating.row_origin('reviews') }},
    coalesce(
        reviews.blank_problem,
        {{ access_rating.check_unique('lower(reviews.review_id)', 'this review_id is used twice') }},
        {{ access_rating.check_parties('reviews') }},
        {{ access_rating.check_factor('reviews', 'resolved_pct') }},
        {{ access_rating.check_one_of('reviews.audit_requested_by', ['company', 'customer']) }},
        {{ access_rating.check_number('reviews.audit_cost', 2, 1000000000) }},
        case
            when reviews.factor = 'pvu' and reviews.contested_from is null then 'a PVU review needs contested_from'
            when reviews.resolved_date < reviews.opened_date
                then 'it is resolved before it opened: resolved_date is before opened_date'
            when reviews.outcome is null and reviews.resolved_date is not null then 'a resolved_date needs an outcome'
            when reviews.outcome is null and reviews.resolved_pct is not null then 'a resolved_pct needs an outcome'
            when reviews.outcome = 'withdrawn' or reviews.outcome is null then null
            when outcomes.outcome is null
                then 'a ' || upper(reviews.factor) || ' review cannot have the outcome "' || reviews.outcome || '"'
            when reviews.resolved_date is null then 'the outcome ' || reviews.outcome || ' needs a resolved_date'
            when reviews.resolved_pct is null
                then 'the outcome ' || reviews.outcome || ' needs its percentage, resolved_pct'
        end
    ) as problem
from reviews
{{ access_rating.join_customer('reviews') }}
{{ access_rating.join_tariff('reviews', 'reviews.opened_date', 'left') }}
left join {{ ref('stg_tariff_review_outcomes') }} as outcomes
    on
        {{ access_rating.same_columns('reviews', 'outcomes', ['tariff_id', 'factor', 'outcome']) }}
        and coalesce(reviews.audit_requested_by, 'company') = outcomes.audit_requested_by
