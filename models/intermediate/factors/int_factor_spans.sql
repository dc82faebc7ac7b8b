-- One row for each span of days on which one claim is a customer's factor in force. A hold beats every other claim,
-- and of two holds the one opened later. A hold with no undisputed factor has a null pct.

with claims as (
    select
        {{ access_rating.factor_key() }},
        entry_id,
        pct_source,
        pct,
        start_date,
        {{ access_rating.last_day_ever() }} as end_date,
        cast(null as string) as holding_review_id,
        false as is_hold,
        claim_rank
    from {{ ref('int_factor_claims') }}

    union all

    select
        {{ access_rating.factor_key() }},
        entry_id,
        'hold' as pct_source,
        pct,
        hold_from as start_date,
        hold_through as end_date,
        review_id as holding_review_id,
        true as is_hold,
        row_number() over (partition by {{ access_rating.factor_key() }} order by opened_date, review_id) as claim_rank
    from {{ ref('int_undisputed_factors') }}
    where hold_from <= hold_through
),

-- The winner can change only where a claim starts or a hold ends, and a hold ends where its result starts.
turning_days as (
    select distinct
        {{ access_rating.factor_key() }},
        start_date
    from claims
),

contenders as (
    select
        claims.*,
        turning_days.start_date as turning_day,
        row_number() over (
            partition by {{ access_rating.factor_key('claims') }}, turning_days.start_date
            order by claims.is_hold desc, claims.claim_rank desc
        ) as place
    from turning_days
    inner join claims
        on
            {{ access_rating.same_factor('turning_days', 'claims') }}
            and turning_days.start_date between claims.start_date and claims.end_date
),

winners as (
    select
        *,
        lag(is_hold) over in_order = is_hold and lag(claim_rank) over in_order = claim_rank as is_unchanged
    from contenders
    where place = 1
    window in_order as (partition by {{ access_rating.factor_key() }} order by turning_day)
)

select
    {{ access_rating.factor_key() }},
    turning_day as start_date,
    {{ access_rating.until_next('turning_day', access_rating.factor_key()) }} as end_date,
    pct,
    pct_source,
    entry_id,
    holding_review_id
from winners
where not coalesce(is_unchanged, false)
