-- Every rated call and second reaches both minute marts once, and every rejected record is listed. The sides are
-- stacked, not joined, so that a row missing on either side shows.
with counts as (
    select
        'reconciliation' as counted_in,
        sum(records_rated) as calls,
        sum(seconds_rated) as seconds,
        0 as tolerance
    from {{ ref('rpt_cdr_reconciliation') }}
    {%- for mart in ['fct_rated_minutes', 'fct_rated_minutes_daily'] %}
    union all
    select
        '{{ mart }}' as counted_in,
        sum(calls) as calls,
        sum(total_mou * 60) as seconds,
        count(*) * 0.00006 as tolerance
    from {{ ref(mart) }}
    {%- endfor %}
),

spread as (
    select
        max(coalesce(calls, 0)) - min(coalesce(calls, 0)) as calls_lost,
        max(coalesce(seconds, 0)) - min(coalesce(seconds, 0)) as seconds_lost,
        sum(tolerance) as rounding_of_minutes
    from counts
),

rejects as (
    select coalesce(sum(records_rejected), 0) - (select count(*) from {{ ref('rpt_rejected_cdrs') }}) as rejects_lost
    from {{ ref('rpt_cdr_reconciliation') }}
)

select
    spread.*,
    rejects.rejects_lost
from spread
cross join rejects
where spread.calls_lost <> 0 or spread.seconds_lost > spread.rounding_of_minutes or rejects.rejects_lost <> 0
