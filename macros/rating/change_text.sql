{# Two figures as text, such as "1000 to 1200". A missing one is 0. #}
{% macro change_text(old, new, decimals=4) -%}
    {{ access_rating.number_text('coalesce(' ~ old ~ ', 0)', decimals) }}
    || ' to ' || {{ access_rating.number_text('coalesce(' ~ new ~ ', 0)', decimals) }}
{%- endmacro %}
