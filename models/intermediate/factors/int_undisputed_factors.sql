-- One row for each PVU review and service, with the last undisputed factor: the one that would be in force on the day
-- before the contested usage, with no holds and no disputed row (2.3.11(C)(6)(d)). Its pct is null if there is none.

with contests as (
    select * from {{ ref('access_rating', 'int_review_contests') }}
),

claims as (
    select * from {{ ref('access_rating', 'int_factor_claims') }}
),

undisputed_claims as (
    select claims.*
    from claims
    where not exists (
        select 1 from contests
        where
            claims.customer_id = contests.customer_id
            and claims.tariff_id = contests.tariff_id
            and claims.factor = contests.factor
            and claims.service = contests.service
            -- Not by id: a row that was entered twice is still one row.
            and claims.received_date = contests.contested_received_date
            and claims.documented = contests.contested_documented
            and contests.disputes_row
            and not claims.is_result
    )
),

candidates as (
    select
        contests.customer_id,
        contests.tariff_id,
        contests.factor,
        contests.service,
        contests.review_id,
        contests.opened_date,
        contests.hold_from,
        contests.hold_through,
        claims.entry_id,
        claims.pct,
        row_number() over (partition by contests.review_id, contests.service order by claims.claim_rank desc) as recency
    from contests
    left join undisputed_claims as claims
        on
            contests.customer_id = claims.customer_id
            and contests.tariff_id = claims.tariff_id
            and contests.factor = claims.factor
            and contests.service = claims.service
            and contests.contested_from > claims.start_date
    where contests.factor = 'pvu'
)

select
    customer_id,
    tariff_id,
    factor,
    service,
    review_id,
    opened_date,
    hold_from,
    hold_through,
    entry_id,
    pct
from candidates
where recency = 1
