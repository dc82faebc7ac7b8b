-- One row for each submitted factor and service, with the day from which it would be effective and the cap that
-- applies to it (2.3.11(A)(2) to (4), (C)(4) and (5)). Whether it is accepted is decided later.

with tariffs as (
    select * from {{ ref('access_rating', 'stg_tariffs') }}
),

windows as (
    select * from {{ ref('access_rating', 'stg_tariff_pvu_windows') }}
),

caps as (
    select * from {{ ref('access_rating', 'stg_pvu_caps') }}
),

-- A row keeps its id when other days' rows come and go, so they give the months that it rated no new work.
factors as (
    select
        *,
        concat_ws('|', customer_id, tariff_id, factor, cast(received_date as string), cast(row_number() over (
            partition by customer_id, tariff_id, factor, received_date order by service, kind, documented, source_row
        ) as string)) as entry_id
    from {{ ref('access_rating', 'stg_customer_factors') }}
),

by_service as (
    select
        factors.entry_id,
        factors.customer_id,
        factors.tariff_id,
        factors.factor,
        coalesce(directions.service, factors.service) as service,
        factors.pct,
        factors.received_date,
        factors.kind,
        factors.documented,
        factors.source_file,
        factors.source_row,
        factors.row_values,
        cast(date_trunc('quarter', factors.received_date) as date) as quarter_start,
        tariffs.report_deadline_day,
        case when factors.factor = 'pvu' and not factors.documented then tariffs.undocumented_pvu end
            as undocumented_rule
    from factors
    inner join tariffs
        on
            factors.tariff_id = tariffs.tariff_id
            and factors.received_date between tariffs.valid_from and tariffs.valid_through
    left join (values ('originating'), ('terminating')) as directions (service)
        on
            factors.service = 'both'
            or (
                factors.factor = 'pvu'
                and tariffs.one_pvu_for_both_directions
                and factors.service in ('originating', 'terminating')
            )
),

with_deadline as (
    select
        *,
        received_date = min(received_date) over (partition by customer_id, tariff_id, factor, service) as is_first,
        quarter_start + (report_deadline_day - 1) as deadline,
        case
            when received_date < quarter_start + report_deadline_day then quarter_start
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
    left join windows
        on submitted.tariff_id = windows.tariff_id and submitted.service = windows.service and windows.is_first_window
)

select
    submitted.entry_id,
    submitted.customer_id,
    submitted.tariff_id,
    submitted.factor,
    submitted.service,
    submitted.pct,
    submitted.received_date,
    submitted.kind,
    submitted.documented,
    submitted.timing_rule,
    case submitted.timing_rule
        when 'report' then submitted.quarter_met
        when 'initial' then least(submitted.first_window_start, submitted.quarter_met)
        when 'first_order' then cast(date_trunc('month', submitted.received_date) as date)
        else last_day(submitted.received_date) + 1
    end as effective_date,
    case
        when submitted.timing_rule = 'report' and submitted.received_date > submitted.deadline
            then submitted.deadline
    end as missed_deadline,
    submitted.undocumented_rule,
    caps.pct as cap_pct,
    submitted.source_file,
    submitted.source_row,
    submitted.row_values
from with_rule as submitted
left join caps
    on
        submitted.tariff_id = caps.tariff_id
        and submitted.received_date between caps.start_date and caps.end_date
        and submitted.undocumented_rule = 'cap'
