-- One row for each review and service, with its deadline for data and who pays for its audit (2.3.11(B), (C)(6)).

with contests as (
    select * from {{ ref('access_rating', 'int_review_contests') }}
),

limits as (
    select * from {{ ref('access_rating', 'stg_tariff_alert_limits') }}
),

sections as (
    select * from {{ ref('access_rating', 'stg_tariff_sections') }}
),

reviews as (
    select
        contests.*,
        contests.data_requested_date + limits.data_due_days as data_due_date,
        case
            when contests.factor = 'piu' and contests.outcome = 'audited'
                then contests.contested_pct - contests.resolved_pct
        end as overstated_points,
        limits.overstated_points as overstated_limit,
        limits.audit_bill_due_days,
        limits.requests_per_year,
        limits.audits_per_year,
        sections.section as review_section
    from contests
    left join limits on contests.tariff_id = limits.tariff_id and contests.factor = limits.factor
    left join sections on contests.tariff_id = sections.tariff_id and contests.factor || '_review' = sections.topic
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
