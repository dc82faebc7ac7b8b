-- One row for each review and service, with the submitted row that it contests, whether its audit supports that
-- row, and the days on which it holds the last undisputed factor (2.3.11(C)(6)(d), 2.3.14(D)(4)).

with candidates as (
    select
        reviews.*,
        accepted.entry_id as contested_entry_id,
        accepted.received_date as contested_received_date,
        accepted.documented as contested_documented,
        accepted.pct as contested_pct,
        accepted.counted_pct as contested_counted_pct,
        row_number() over (
            partition by reviews.review_id, reviews.service
            order by accepted.received_date desc, accepted.documented desc, accepted.entry_id desc
        ) as recency
    from {{ ref('int_review_results') }} as reviews
    left join {{ ref('int_factor_rulings') }} as accepted
        on
            {{ access_rating.same_factor('reviews', 'accepted') }}
            and accepted.refusal is null
            -- A PIU review need not name a day.
            and accepted.effective_date <= coalesce(reviews.contested_from, reviews.opened_date)
),

contests as (
    select
        *,
        coalesce(factor = 'pvu' and outcome = 'audited' and resolved_pct >= contested_pct, false) as is_supporting
    from candidates
    where recency = 1
),

disputes as (
    select
        *,
        not is_supporting and coalesce(outcome, 'open') <> 'withdrawn' as disputes_row
    from contests
)

select
    *,
    case
        when factor <> 'pvu' or audit_started_date is null or not disputes_row then null
        when records_withheld then contested_from
        when audit_hold = 'always' then {{ access_rating.start_of('month', 'audit_started_date') }}
    end as hold_from,
    coalesce(effective_date - 1, {{ access_rating.last_day_ever() }}) as hold_through
from disputes
