-- One row: the last closed month, and the month whose bill takes the adjustments. Both are null before any close.
-- The company may post adjustments only in each quarter's last month (2.3.11(C)(4)(c)).
{%- set posting = var('access_rating_post_adjustments', env_var('ACCESS_RATING_POST_ADJUSTMENTS', 'monthly')) %}
{%- if posting not in ('monthly', 'quarterly') %}
    {{ exceptions.raise_compiler_error('access_rating_post_adjustments must be monthly or quarterly') }}
{%- endif %}
{%- set first_open_month = access_rating.next_month('max(billing_month)') %}

select
    max(billing_month) as last_closed_month,
    {% if posting == 'quarterly' -%}
    {{ access_rating.add_months(access_rating.start_of('quarter', first_open_month), 2) }} as adjustment_month
    {%- else -%}
    {{ first_open_month }} as adjustment_month
    {%- endif %}
from {{ ref('stg_ledger__months') }}
