{# What tells one line of a bill from another, less its rate. The first six name its usage. #}
{% macro usage_key() %}
    {{ return(['customer_id', 'usage_month', 'tariff_id', 'end_office', 'facility_id', 'service']) }}
{% endmacro %}

{% macro line_key() %}
    {{ return(access_rating.usage_key() + ['element', 'unit', 'jurisdiction', 'rate_basis', 'rate']) }}
{% endmacro %}

{# The minutes and factors that the ledger keeps behind each line: the measures of int_charge_support. #}
{% macro support_columns() %}
    {{ return([
        'total_mou', 'unidentified_mou', 'floor_excess_mou', 'interstate_mou', 'voip_mou', 'piu_pct', 'pvu_pct',
        'usage_checksum',
    ]) }}
{% endmacro %}

{% macro same_or_both_null(left, right, columns) -%}
    {%- for column in columns -%}
        {{ left }}.{{ column }} is not distinct from {{ right }}.{{ column }}{{ ' and ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{% macro columns_of(alias, columns) -%}
    {% for column in columns %}{{ alias }}.{{ column }}{{ ', ' if not loop.last }}{% endfor %}
{%- endmacro %}

{% macro change_text(name, old, new, decimals=4) -%}
    '{{ name }} ' || {{ access_rating.number_text(old, decimals) }}
    || ' to ' || {{ access_rating.number_text(new, decimals) }}
{%- endmacro %}
