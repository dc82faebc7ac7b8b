-- One row for each submitted factor and service, with the day from which it would be effective and the cap that
-- applies to it (2.3.11(A)(2) to (4), (C)(4) and (5)). Whether it is accepted is decided later.

with by_service as (
    select
        'row ' || lpad(cast(factors.row_key as string), 9, '0') as entry_id,
        factors.customer_id,
        factors.tariff_id,
        factors.factor,
        services.service,
        factors.pct,
        factors.received_date,
        factors.kind,
        factors.documented,
        {{ access_rating.row_origin('factors') }},
        {{ access_rating.start_of('quarter', 'factors.received_date') }} as quarter_start,
        tariffs.report_deadline_day,
        case when factors.factor = 'pvu' and not factors.documented then tariffs.undocumented_pvu end
            as undocumented_rule
    from {{ ref('stg_customer_factors') }} as factors
    {{ access_rating.join_tariff('factors', 'factors.received_date') }}
    {{ access_rating.join_services('factors', "factors.factor = 'pvu' and tariffs.one_pvu_for_both_directions") }}
),

with_deadline as (
    select
        *,
        received_date = min(received_date) over (partition by {{ access_rating.factor_key() }}) as is_first,
        {{ access_rating.add_days('quarter_start', 'report_deadline_day - 1') }} as deadline,
        case
            when received_date < {{ access_rating.add_days('quarter_start', 'report_deadline_day') }} then quarter_start
            else {{ access_rating.add_months('quarter_start', 3) }}
        end as quarter_met
    from by_service
),

with_rule as (
    select
        submitted.*,
        windows.start_date as first_window_start,
        case
            when submitted.kind = 'order' and submitted.is_first then 'first_order'
            when submitted.kind <> 'report' then submitted.kind
            when
                submitted.factor = 'pvu' and submitted.is_first and submitted.received_date <= windows.initial_due_date
                then 'initial'
            else 'report'
        end as timing_rule
    from with_deadline as submitted
    left join {{ ref('stg_tariff_pvu_windows') }} as windows
        on submitted.tariff_id = windows.tariff_id and submitted.service = windows.service and windows.is_first_window
)

select
    submitted.entry_id,
    {{ access_rating.factor_key('submitted') }},
    submitted.pct,
    submitted.received_date,
    submitted.kind,
    submitted.documented,
    submitted.timing_rule,
    case submitted.timing_rule
        when 'report' then submitted.quarter_met
        when 'initial' then least(submitted.first_window_start, submitted.quarter_met)
        when 'first_order' then {{ access_rating.start_of('month', 'submitted.received_date') }}
        else {{ access_rating.next_month('submitted.received_date') }}
    end as effective_date,
    case
        when submitted.timing_rule = 'report' and submitted.received_date > submitted.deadline
            then submitted.deadline
    end as missed_deadline,
    submitted.undocumented_rule,
    caps.pct as cap_pct,
    {{ access_rating.row_origin('submitted') }},
    {{ access_rating.check_agrees(
        'submitted.pct', access_rating.factor_key('submitted') ~ ', submitted.received_date',
        'two different values for one factor were received on one day'
    ) }} as problem
from with_rule as submitted
left join {{ ref('stg_pvu_caps') }} as caps
    on
        submitted.tariff_id = caps.tariff_id
        and submitted.received_date between caps.start_date and caps.end_date
        and submitted.undocumented_rule = 'cap'
