-- One row for each review and service.
{%- set has_hold = 'reviews.hold_from <= reviews.hold_through' %}

select
    reviews.review_id,
    {{ access_rating.factor_key('reviews') }},
    coalesce(reviews.outcome, 'open') as status,
    reviews.opened_date,
    reviews.contested_from,
    reviews.contested_pct,
    undisputed.pct as undisputed_pct,
    reviews.data_requested_date,
    reviews.data_due_date,
    reviews.data_received_date,
    reviews.audit_started_date,
    case when reviews.audit_paid_by is not null then reviews.audit_requested_by end as audit_requested_by,
    reviews.records_withheld,
    case when {{ has_hold }} then reviews.hold_from end as hold_from,
    case when {{ has_hold }} then nullif(reviews.hold_through, {{ access_rating.last_day_ever() }}) end as hold_through,
    reviews.resolved_date,
    reviews.resolved_pct,
    reviews.effective_date,
    reviews.locked_through,
    reviews.is_supporting,
    reviews.audit_cost,
    reviews.audit_paid_by,
    coalesce(reviews.section, reviews.review_section) as section
from {{ ref('int_review_deadlines') }} as reviews
left join {{ ref('int_undisputed_factors') }} as undisputed
    on reviews.review_id = undisputed.review_id and reviews.service = undisputed.service
