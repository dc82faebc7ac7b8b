{#
    A data test of a model that is kept by month reads only the months that have not yet passed. A month passes when
    a whole build does, so a bad row fails every run until it is mended.
#}

{# A condition: `column` is such a month in any of these models. #}
{% macro is_untested(column, names) -%}
    {%- if access_rating.keeps_months() -%}
        {{ column }} in (
            select month from {{ access_rating.built_months() }}
            where not is_tested and model in ('{{ names | join("', '") }}')
        )
    {%- else -%}
        true
    {%- endif -%}
{%- endmacro %}

{# The rows that a generic test must read: all of them, unless the model is kept by month. #}
{% macro untested_rows(relation) -%}
    {%- set node = graph.nodes.get('model.access_rating.' ~ relation.identifier) if execute and relation is not string -%}
    select * from {{ relation }}
    {%- if node and node.config.materialized == 'by_month' %}
    where {{ access_rating.is_untested(node.config.meta.month_column, [node.name]) }}
    {%- endif -%}
{%- endmacro %}

{# For on-run-end. #}
{% macro mark_months_tested(results) -%}
    {%- if execute and access_rating.keeps_months() -%}
        {%- set statuses = results | map(attribute='status') | list -%}
        {%- set kept = results | map(attribute='node') | selectattr('config.materialized', 'eq', 'by_month') | list -%}
        {%- if kept and 'pass' in statuses and not statuses | select('in', ['error', 'fail', 'skipped']) | list -%}
            update {{ access_rating.built_months() }} set is_tested = true
            where not is_tested and model in ('{{ kept | map(attribute="name") | join("', '") }}')
        {%- endif -%}
    {%- endif -%}
{%- endmacro %}
