-- One row for each review and service (2.3.11(B), (C)(6)).

with reviews as (
    select * from {{ ref('access_rating', 'int_review_deadlines') }}
),

undisputed as (
    select * from {{ ref('access_rating', 'int_undisputed_factors') }}
)

select
    reviews.review_id,
    reviews.customer_id,
    reviews.tariff_id,
    reviews.factor,
    reviews.service,
    coalesce(reviews.outcome, 'open') as status,
    reviews.opened_date,
    reviews.contested_from,
    cast(reviews.contested_pct as decimal(19, 6)) as contested_pct,
    cast(undisputed.pct as decimal(19, 6)) as undisputed_pct,
    reviews.data_requested_date,
    reviews.data_due_date,
    reviews.data_received_date,
    reviews.audit_started_date,
    case when reviews.audit_paid_by is not null then reviews.audit_requested_by end as audit_requested_by,
    reviews.records_withheld,
    case when reviews.hold_from <= reviews.hold_through then reviews.hold_from end as hold_from,
    case when reviews.hold_from <= reviews.hold_through then nullif(reviews.hold_through, date '9999-12-31') end
        as hold_through,
    reviews.resolved_date,
    cast(reviews.resolved_pct as decimal(19, 6)) as resolved_pct,
    reviews.effective_date,
    reviews.locked_through,
    reviews.is_supporting,
    cast(reviews.audit_cost as decimal(24, 2)) as audit_cost,
    reviews.audit_paid_by,
    coalesce(reviews.section, reviews.review_section) as section
from reviews
left join undisputed on reviews.review_id = undisputed.review_id and reviews.service = undisputed.service
