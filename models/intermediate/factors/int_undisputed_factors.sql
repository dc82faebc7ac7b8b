-- One row for each PVU review and service, with the last undisputed factor: the one that would be in force on the day
-- before the contested usage, with no holds and no disputed row. Its pct is null if there is none.

with contests as (
    select * from {{ ref('int_review_contests') }}
),

undisputed_claims as (
    select claims.*
    from {{ ref('int_factor_claims') }} as claims
    where not exists (
        select 1 from contests
        where
            {{ access_rating.same_factor('claims', 'contests') }}
            -- Not by id: a row that was entered twice is still one row.
            and claims.received_date = contests.contested_received_date
            and claims.documented = contests.contested_documented
            and contests.disputes_row
            and not claims.is_result
    )
),

candidates as (
    select
        {{ access_rating.factor_key('contests') }},
        contests.review_id,
        contests.opened_date,
        contests.hold_from,
        contests.hold_through,
        claims.entry_id,
        claims.pct,
        row_number() over (partition by contests.review_id, contests.service order by claims.claim_rank desc) as recency
    from contests
    left join undisputed_claims as claims
        on {{ access_rating.same_factor('contests', 'claims') }} and contests.contested_from > claims.start_date
    where contests.factor = 'pvu'
)

select
    {{ access_rating.factor_key() }},
    review_id,
    opened_date,
    hold_from,
    hold_through,
    entry_id,
    pct
from candidates
where recency = 1
