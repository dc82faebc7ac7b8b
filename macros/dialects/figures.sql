{# A figure for a sentence, with thousands separators and so many decimals. #}
{% macro figure_text(number, decimals) -%}
    {{ adapter.dispatch('figure_text', 'access_rating')(number, decimals) }}
{%- endmacro %}

{% macro default__figure_text(number, decimals) -%}
    printf('%,.{{ decimals }}f', cast({{ number }} as double))
{%- endmacro %}

{% macro spark__figure_text(number, decimals) -%}
    format_number({{ number }}, {{ decimals }})
{%- endmacro %}
