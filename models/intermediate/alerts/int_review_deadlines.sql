-- One row for each review and service, with its deadline for data and who pays for its audit (2.3.11(B), (C)(6)).

with reviews as (
    select
        contests.*,
        {{ access_rating.add_days('contests.data_requested_date', 'limits.data_due_days') }} as data_due_date,
        case
            when contests.factor = 'piu' and contests.outcome = 'audited'
                then contests.contested_pct - contests.resolved_pct
        end as overstated_points,
        limits.overstated_points as overstated_limit,
        limits.audit_bill_due_days,
        limits.requests_per_year,
        limits.audits_per_year,
        sections.section as review_section
    from {{ ref('int_review_contests') }} as contests
    {{ access_rating.join_alert_limits('contests') }}
    {{ access_rating.join_section('contests', "contests.factor || '_review'") }}
)

select
    *,
    case
        when audit_started_date is null and coalesce(outcome, 'open') <> 'audited' then null
        when audit_requested_by = 'customer' or overstated_points >= overstated_limit then 'customer'
        when outcome is null and overstated_limit is not null then 'undecided'
        else 'company'
    end as audit_paid_by
from reviews
