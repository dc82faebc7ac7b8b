-- One row for each closed month. A project that rates a warehouse's call table has no ledger.
{{ config(materialized='view') }}

{% if access_rating.has_own_calls() -%}
select cast(null as date) as billing_month limit 0
{%- else -%}
select billing_month from {{ access_rating.intake_relation('ledger_months') }}
{%- endif %}
