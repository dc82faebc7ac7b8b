-- One row for each submitted factor and service: why it is refused, or else what it counts as after any cap.

with submissions as (
    select * from {{ ref('int_factor_submissions') }}
),

last_windows as (
    select
        tariff_id,
        service,
        max(end_date) as end_date
    from {{ ref('stg_tariff_pvu_windows') }}
    group by all
),

with_last_documents as (
    select
        *,
        max(case when documented and kind <> 'developed' then received_date end) over (
            partition by {{ access_rating.factor_key() }} order by received_date
            range between unbounded preceding and current row
        ) as last_documented_date
    from submissions
),

judged as (
    select
        submitted.*,
        results.review_id as last_review_id,
        results.locked_through,
        results.section as last_review_section,
        case
            when submitted.factor = 'pvu' and not coalesce(submitted.received_date <= last_windows.end_date, false)
                then 'no_window'
            when submitted.kind = 'developed' then null
            when results.locked_through >= submitted.effective_date then 'locked'
            when
                results.requires_documents
                and not coalesce(submitted.last_documented_date >= results.resolved_date, false)
                then 'undocumented_after_default'
        end as refusal
    from with_last_documents as submitted
    left join last_windows on submitted.tariff_id = last_windows.tariff_id and submitted.service = last_windows.service
    left join {{ ref('int_review_results') }} as results
        on
            {{ access_rating.same_factor('submitted', 'results') }}
            and submitted.received_date between results.resolved_date and results.latest_through
)

select
    entry_id,
    {{ access_rating.factor_key() }},
    pct,
    received_date,
    kind,
    documented,
    timing_rule,
    effective_date,
    missed_deadline,
    undocumented_rule,
    last_review_id,
    locked_through,
    last_review_section,
    refusal,
    case when refusal is null then least(pct, cap_pct) end as counted_pct,
    {{ access_rating.row_origin('judged') }},
    {{ access_rating.check(
        "refusal is null and undocumented_rule = 'cap' and cap_pct is null",
        'this PVU is undocumented, so it needs a cap, and pvu_caps.csv has none for its tariff on the day received'
    ) }} as problem
from judged
