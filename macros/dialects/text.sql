{# Patterns hold no backslash, which Spark's string literals would swallow. #}
{% macro matches(text, pattern) -%}
    {{ adapter.dispatch('matches', 'access_rating')(text, pattern) }}
{%- endmacro %}

{% macro default__matches(text, pattern) -%}
    regexp_matches({{ text }}, '{{ pattern }}')
{%- endmacro %}

{% macro spark__matches(text, pattern) -%}
    regexp_like({{ text }}, '{{ pattern }}')
{%- endmacro %}

{# Replaces every match. `$1` in the replacement is the first group. #}
{% macro replace_matches(text, pattern, replacement) -%}
    {{ adapter.dispatch('replace_matches', 'access_rating')(text, pattern, replacement) }}
{%- endmacro %}

{% macro default__replace_matches(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement | replace("$", "\\") }}', 'g')
{%- endmacro %}

{% macro spark__replace_matches(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}')
{%- endmacro %}

{# An aggregate: the distinct values, in order. dbt.listagg cannot sort on Spark. #}
{% macro sorted_list(text) -%}
    {{ adapter.dispatch('sorted_list', 'access_rating')(text) }}
{%- endmacro %}

{% macro default__sorted_list(text) -%}
    array_to_string(list_sort(list(distinct {{ text }}) filter (where {{ text }} is not null)), ', ')
{%- endmacro %}

{% macro spark__sorted_list(text) -%}
    nullif(array_join(array_sort(collect_set({{ text }})), ', '), '')
{%- endmacro %}

{# A number for a sentence: no trailing zeros. #}
{% macro number_text(number, decimals=8) -%}
    {{ adapter.dispatch('number_text', 'access_rating')('cast(' ~ number ~ ' as decimal(24, ' ~ decimals ~ '))') }}
{%- endmacro %}

{% macro default__number_text(decimal) -%}
    rtrim(rtrim(cast({{ decimal }} as string), '0'), '.')
{%- endmacro %}

{# A cast would give 0E-8. #}
{% macro spark__number_text(decimal) -%}
    format_number({{ decimal }}, '0.############')
{%- endmacro %}

{# A text value of a seed that dbt loaded. dbt-spark's session method loads a blank as the word None. #}
{% macro seed_text(text) -%}
    {{ adapter.dispatch('seed_text', 'access_rating')(text) }}
{%- endmacro %}

{% macro default__seed_text(text) -%} {{ text }} {%- endmacro %}
{% macro spark__seed_text(text) -%} nullif({{ text }}, 'None') {%- endmacro %}
