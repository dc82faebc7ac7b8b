-- Alerts about reviews: deadlines, notices, who pays, and yearly limits (2.3.11(B), (C)(6)).
{%- set year_of = 'partition by customer_id, tariff_id, factor, year({0})' %}

with reviews as (
    select
        deadlines.*,
        as_of.as_of_date,
        -- A withdrawn review need not have a resolved_date.
        coalesce(deadlines.resolved_date > as_of.as_of_date, deadlines.outcome is null) as is_open,
        -- Nothing records that a notice or a bill was sent, so those alerts lapse after the following month.
        as_of.as_of_date <= last_day({{ access_rating.next_month('deadlines.resolved_date') }}) as is_recent
    from {{ ref('int_review_deadlines') }} as deadlines
    cross join {{ ref('int_as_of') }} as as_of
),

-- A review of both directions is one request and one audit.
counted as (
    select
        *,
        dense_rank() over ({{ year_of.format('data_requested_date') }} order by data_requested_date, review_id)
            as request_number,
        dense_rank() over ({{ year_of.format('audit_started_date') }} order by audit_started_date, review_id)
            as audit_number,
        min(case when data_received_date <= data_due_date then cast(data_requested_date as string) || review_id end)
            over ({{ year_of.format('data_requested_date') }})
        < cast(data_requested_date as string) || review_id as has_complied
    from reviews
)

{{ access_rating.select_alert('data_overdue', 'reviews', 'data_due_date + 1',
    'is_open and coalesce(data_received_date > as_of_date, true)', '
    Review [review_id]: the [upper(factor)] data requested on [data_requested_date] did not come by [data_due_date].
    Chase it, or [case when factor = \'piu\' then \'record a default\' else \'start an audit\' end].',
    'review_section', due_date='data_due_date') }}
from reviews
where
    coalesce(data_received_date > data_due_date, true)
    and coalesce(resolved_date > data_due_date, true)
    and data_due_date is not null

union all
{{ access_rating.select_alert('designated_piu_notice', 'reviews', 'resolved_date', 'is_recent', '
    Review [review_id]: notify the customer that its [service] PIU is set at [#resolved_pct]% from [effective_date].',
    'section', due_date='effective_date') }}
from reviews
where outcome = 'designated'

union all
{{ access_rating.select_alert('fractional_factor', 'reviews', 'resolved_date', 'is_recent', '
    Review [review_id] set the [service] [upper(factor)] at [#resolved_pct]%, which is below 1%.
    Check whether [#resolved_pct * 100]% was meant.', 'section') }}
from reviews
where resolved_pct > 0 and resolved_pct < 1

union all
{{ access_rating.select_alert('too_many_data_requests', 'counted', 'data_requested_date', 'is_open', '
    Review [review_id] is [upper(factor)] data request [request_number] of [year(data_requested_date)], and the tariff
    allows [requests_per_year]. Withdraw it, or wait for the new year.', 'review_section') }}
from counted
where data_requested_date is not null and request_number > requests_per_year and (factor = 'pvu' or has_complied)

union all
{{ access_rating.select_alert('too_many_audits', 'counted', 'audit_started_date', 'is_open', '
    Review [review_id] is [upper(factor)] audit [audit_number] of [year(audit_started_date)], and the tariff allows
    [audits_per_year]. Withdraw it, or wait for the new year.', 'review_section') }}
from counted
where audit_started_date is not null and audit_number > audits_per_year

union all
{%- set cost = "[coalesce(' of $' || cast(audit_cost as string), '')]" %}
{{ access_rating.select_alert('piu_overstated', 'reviews', 'resolved_date', 'is_recent', '
    Review [review_id]: the [service] PIU was overstated by [#overstated_points] points. Bill the customer the audit
    cost' ~ cost ~ '[coalesce(\', due \' || cast(audit_bill_due_days as string) || \' days from receipt\', \'\')].',
    'section') }}
from reviews
where audit_paid_by = 'customer' and audit_requested_by = 'company'

union all
{{ access_rating.select_alert('customer_pays_audit', 'reviews', 'coalesce(audit_started_date, resolved_date)',
    'is_open or is_recent', '
    Review [review_id]: the customer asked for an independent audit. See that it pays the cost' ~ cost ~ '.',
    'review_section') }}
from reviews
where audit_paid_by = 'customer' and audit_requested_by = 'customer'
