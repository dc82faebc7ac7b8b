-- One row for each review and service. One that sets a factor has the day from which it is effective, and the last
-- day of its lock (2.3.11(B), (C)(6)). An open or withdrawn review has neither.
{%- set resolved_quarter = access_rating.start_of('quarter', 'reviews.resolved_date') %}

with results as (
    select
        'review ' || reviews.review_id as entry_id,
        reviews.review_id,
        reviews.customer_id,
        reviews.tariff_id,
        reviews.factor,
        services.service,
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
            when 'next_month' then {{ access_rating.next_month('reviews.resolved_date') }}
            when 'quarter_start' then {{ resolved_quarter }}
            when 'previous_quarter_start' then {{ access_rating.add_months(resolved_quarter, -3) }}
        end as effective_date,
        {{ access_rating.add_months(resolved_quarter, '3 * (outcomes.lock_quarters + 1)') }} as quarters_lock_over,
        outcomes.lock_months,
        coalesce(outcomes.requires_documents, false) as requires_documents,
        outcomes.section,
        tariffs.audit_hold,
        {{ access_rating.row_origin('reviews') }}
    from {{ ref('stg_factor_reviews') }} as reviews
    {{ access_rating.join_tariff('reviews', 'reviews.opened_date') }}
    {{ access_rating.join_services('reviews', "reviews.factor = 'pvu' and tariffs.one_pvu_for_both_directions") }}
    left join {{ ref('stg_tariff_review_outcomes') }} as outcomes
        on {{ access_rating.same_columns(
            'reviews', 'outcomes', ['tariff_id', 'factor', 'outcome', 'audit_requested_by']
        ) }}
)

select
    *,
    greatest(quarters_lock_over, {{ access_rating.add_months('effective_date', 'lock_months') }}) - 1 as locked_through,
    -- Until this day it is the result resolved last. Null if it sets no factor.
    case
        when effective_date is not null then coalesce(
            lead(resolved_date) over (
                partition by {{ access_rating.factor_key() }}, effective_date is null
                order by resolved_date, opened_date, review_id
            ) - 1,
            {{ access_rating.last_day_ever() }}
        )
    end as latest_through,
    {{ access_rating.check_agrees(
        'resolved_pct', access_rating.factor_key() ~ ', resolved_date',
        'two reviews set different values for one factor on one day'
    ) }} as problem
from results
