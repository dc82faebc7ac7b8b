{# The days from one date to a later one, as a whole number. Spark's `-` would give an interval. #}
{% macro days_between(first_day, last_day) -%}
    {{ adapter.dispatch('days_between', 'access_rating')(first_day, last_day) }}
{%- endmacro %}

{% macro default__days_between(first_day, last_day) -%} cast({{ last_day }} - {{ first_day }} as int) {%- endmacro %}
{% macro spark__days_between(first_day, last_day) -%} datediff({{ last_day }}, {{ first_day }}) {%- endmacro %}
