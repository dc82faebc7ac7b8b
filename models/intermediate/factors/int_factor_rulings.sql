-- One row for each submitted factor and service: why it is refused, or else what it counts as after any cap
-- (2.3.11(B), (C)(3) and (6), 2.3.14(A)(9)).

with submissions as (
    select * from {{ ref('access_rating', 'int_factor_submissions') }}
),

results as (
    select * from {{ ref('access_rating', 'int_review_results') }}
),

last_windows as (
    select
        tariff_id,
        service,
        max(end_date) as end_date
    from {{ ref('access_rating', 'stg_tariff_pvu_windows') }}
    group by all
),

with_last_documents as (
    select
        *,
        max(case when documented and kind <> 'developed' then received_date end) over (
            partition by customer_id, tariff_id, factor, service order by received_date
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
    left join results
        on
            submitted.customer_id = results.customer_id
            and submitted.tariff_id = results.tariff_id
            and submitted.factor = results.factor
            and submitted.service = results.service
            and submitted.received_date between results.resolved_date and results.latest_through
)

select
    entry_id,
    customer_id,
    tariff_id,
    factor,
    service,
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
    cap_pct,
    source_file,
    source_row,
    row_values
from judged
