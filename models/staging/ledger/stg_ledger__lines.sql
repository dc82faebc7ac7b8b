-- One row for each line that was billed, with the minutes, factors and rate behind it.
{{ config(materialized='view') }}
{%- set columns = {
    'billing_month': 'date', 'line_type': 'string', 'customer_id': 'string', 'usage_month': 'date',
    'tariff_id': 'string', 'end_office': 'string', 'facility_id': 'string', 'service': 'string', 'element': 'string',
    'unit': 'string', 'jurisdiction': 'string', 'rate_basis': 'string', 'rate': 'decimal(14, 8)',
    'quantity': 'decimal(18, 6)', 'amount': 'decimal(18, 2)', 'adjustment_reason': 'string',
    'adjustment_detail': 'string', 'total_mou': 'decimal(18, 6)', 'unidentified_mou': 'decimal(18, 6)',
    'floor_excess_mou': 'decimal(18, 6)', 'interstate_mou': 'decimal(18, 6)', 'voip_mou': 'decimal(18, 6)',
    'piu_pct': 'decimal(9, 6)', 'pvu_pct': 'decimal(9, 6)'
} %}
{%- set has_ledger = not access_rating.has_own_calls() %}

select
    {%- for name, type in columns.items() %}
    cast({{ name if has_ledger else 'null' }} as {{ type }}) as {{ name }},
    {%- endfor %}
    cast({{ 'usage_checksum' if has_ledger else 'null' }} as string) as usage_checksum
{% if has_ledger -%}
from {{ access_rating.intake_relation('ledger_lines') }}
{%- else -%}
limit 0
{%- endif %}
