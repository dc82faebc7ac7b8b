-- One row for each line of a bill. Closed lines come from the ledger and never change; pending ones are today's
-- charges for open months, and the adjustments that today's inputs make to closed ones.
{%- set line = access_rating.line_key() + ['quantity', 'amount'] %}
{%- set support = access_rating.support_columns() %}

with calendar as (
    select * from {{ ref('int_billing_calendar') }}
)

select
    billing_month,
    line_type,
    true as is_closed,
    {{ line | join(', ') }},
    adjustment_reason,
    adjustment_detail,
    {{ support | join(', ') }}
from {{ ref('stg_ledger__lines') }}

union all

select
    charges.usage_month as billing_month,
    'charge' as line_type,
    false as is_closed,
    {{ access_rating.columns_of('charges', line) }},
    null as adjustment_reason,
    null as adjustment_detail,
    {{ access_rating.columns_of('support', support) }}
from {{ ref('fct_charges') }} as charges
inner join calendar on charges.usage_month > coalesce(calendar.last_closed_month, {{ access_rating.first_day_ever() }})
left join {{ ref('int_charge_support') }} as support
    on {{ access_rating.same_or_both_null('charges', 'support', access_rating.usage_key()) }}

union all

select
    calendar.adjustment_month as billing_month,
    'adjustment' as line_type,
    false as is_closed,
    {{ access_rating.columns_of('adjustments', line + ['adjustment_reason', 'adjustment_detail'] + support) }}
from {{ ref('int_adjustments') }} as adjustments
cross join calendar
