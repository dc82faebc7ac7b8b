-- Every rated call and second reaches both minute marts once, and every other record is listed. The sides are stacked,
-- not joined, so that a row missing on either side shows. Archived months have minutes and no rated records.
with archived as (
    select coalesce(max(billing_month), date '1900-01-01') as last_month
    from {{ ref('access_rating', 'stg_ledger__months') }}
    where is_archived
),

files as (
    select * from {{ ref('access_rating', 'rpt_cdr_reconciliation') }}
),

counts as (
    select
        sum(records_rated) as calls,
        sum(seconds_rated) as seconds,
        0 as tolerance
    from files
    union all
    select
        sum(monthly.calls) as calls,
        cast(sum(monthly.total_mou) as decimal(24, 6)) * 60 as seconds,
        count(*) * 0.00006 as tolerance
    from {{ ref('access_rating', 'fct_rated_minutes') }} as monthly
    where monthly.usage_month > (select archived.last_month from archived)
    union all
    select
        sum(daily.calls) as calls,
        cast(sum(daily.total_mou) as decimal(24, 6)) * 60 as seconds,
        count(*) * 0.00006 as tolerance
    from {{ ref('access_rating', 'fct_rated_minutes_daily') }} as daily
    where daily.usage_month > (select archived.last_month from archived)
),

spread as (
    select
        max(coalesce(calls, 0)) - min(coalesce(calls, 0)) as calls_lost,
        max(coalesce(seconds, 0)) - min(coalesce(seconds, 0)) as seconds_lost,
        sum(tolerance) as rounding_of_minutes
    from counts
),

counted as (
    select
        coalesce(sum(records_rejected), 0) as rejected,
        coalesce(sum(records_read - records_rated), 0) as unbilled
    from files
),

listed as (
    select
        (select count(*) from {{ ref('access_rating', 'rpt_rejected_cdrs') }}) as rejects_listed,
        coalesce(sum(unbilled.records), 0) as unbilled_listed
    from {{ ref('access_rating', 'rpt_unbilled_calls') }} as unbilled
)

select
    spread.*,
    counted.*,
    listed.*
from spread
cross join counted
cross join listed
where
    spread.calls_lost <> 0
    or spread.seconds_lost > spread.rounding_of_minutes
    or counted.rejected <> listed.rejects_listed
    or counted.unbilled <> listed.unbilled_listed
