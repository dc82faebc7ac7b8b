-- One row for each review and service. One that sets a factor has the day from which it is effective, and the last
-- day of its lock (2.3.11(B), (C)(6)). An open or withdrawn review has neither.

with reviews as (
    select
        *,
        cast(date_trunc('quarter', resolved_date) as date) as resolved_quarter
    from {{ ref('access_rating', 'stg_factor_reviews') }}
),

tariffs as (
    select * from {{ ref('access_rating', 'stg_tariffs') }}
),

outcomes as (
    select * from {{ ref('access_rating', 'stg_tariff_review_outcomes') }}
),

results as (
    select
        'review ' || reviews.review_id as entry_id,
        reviews.review_id,
        reviews.customer_id,
        reviews.tariff_id,
        reviews.factor,
        coalesce(directions.service, reviews.service) as service,
        reviews.opened_date,
        reviews.contested_from,
        reviews.data_requested_date,
        reviews.data_received_date,
        reviews.audit_started_date,
        reviews.audit_requested_by,
        reviews.records_withheld,
        reviews.audit_cost,
        reviews.resolved_date,
        reviews.outcome,
        case when outcomes.outcome is not null then reviews.resolved_pct end as resolved_pct,
        case outcomes.effective_from
            when 'next_month' then last_day(reviews.resolved_date) + 1
            when 'quarter_start' then reviews.resolved_quarter
            when 'previous_quarter_start' then {{ access_rating.add_months('reviews.resolved_quarter', -3) }}
        end as effective_date,
        {{ access_rating.add_months('reviews.resolved_quarter', '3 * (outcomes.lock_quarters + 1)') }}
            as quarters_lock_over,
        outcomes.lock_months,
        coalesce(outcomes.requires_documents, false) as requires_documents,
        outcomes.section,
        tariffs.audit_hold,
        reviews.source_file,
        reviews.source_row,
        reviews.row_values
    from reviews
    inner join tariffs
        on
            reviews.tariff_id = tariffs.tariff_id
            and reviews.opened_date between tariffs.valid_from and tariffs.valid_through
    left join (values ('originating'), ('terminating')) as directions (service)
        on
            reviews.service = 'both'
            or (
                reviews.factor = 'pvu'
                and tariffs.one_pvu_for_both_directions
                and reviews.service in ('originating', 'terminating')
            )
    left join outcomes
        on
            reviews.tariff_id = outcomes.tariff_id
            and reviews.factor = outcomes.factor
            and reviews.outcome = outcomes.outcome
            and reviews.audit_requested_by = outcomes.audit_requested_by
)

select
    *,
    greatest(quarters_lock_over, {{ access_rating.add_months('effective_date', 'lock_months') }}) - 1 as locked_through,
    -- Until this day it is the result resolved last. Null if it sets no factor.
    case
        when effective_date is not null then coalesce(
            lead(resolved_date) over (
                partition by customer_id, tariff_id, factor, service, effective_date is null
                order by resolved_date, opened_date, review_id
            ) - 1,
            date '9999-12-31'
        )
    end as latest_through
from results
