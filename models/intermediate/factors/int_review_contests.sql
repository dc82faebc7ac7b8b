-- One row for each review and service, with the submitted row that it contests, whether its audit supports that
-- row, and the days on which it holds the last undisputed factor (2.3.11(C)(6)(d), 2.3.14(D)(4)).

with reviews as (
    select * from {{ ref('access_rating', 'int_review_results') }}
),

accepted as (
    select * from {{ ref('access_rating', 'int_factor_rulings') }}
    where refusal is null
),

candidates as (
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
    from reviews
    left join accepted
        on
            reviews.customer_id = accepted.customer_id
            and reviews.tariff_id = accepted.tariff_id
            and reviews.factor = accepted.factor
            and reviews.service = accepted.service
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
        when audit_hold = 'always' then cast(date_trunc('month', audit_started_date) as date)
    end as hold_from,
    coalesce(effective_date - 1, date '9999-12-31') as hold_through
from disputes
