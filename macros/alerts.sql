{# One branch of an alert model's union, up to its `from`. `about` is the alias of a row that has the factor's key. #}
{% macro select_alert(kind, about, alert_date, needs_action, message, section, due_date='null', key={}) -%}
    select
        '{{ kind }}' as kind,
        {%- for column in ['customer_id', 'tariff_id', 'factor', 'service'] %}
        cast({{ key.get(column, about ~ '.' ~ column) }} as string) as {{ column }},
        {%- endfor %}
        {{ alert_date }} as alert_date,
        cast({{ due_date }} as date) as due_date,
        coalesce({{ needs_action }}, false) as needs_action,
        {{ access_rating.sentence(message) }} as message,
        {{ section }} as section
{%- endmacro %}

{# Text with [expression] for a value, and [#expression] for a number. #}
{% macro sentence(text) -%}
    {%- for piece in modules.re.split('[][]', text.split() | join(' ')) -%}
        {{ ' || ' if not loop.first }}
        {%- if loop.index is odd -%} '{{ piece }}'
        {%- elif piece.startswith('#') -%} {{ access_rating.number_text(piece[1:]) }}
        {%- else -%} cast({{ piece }} as string)
        {%- endif -%}
    {%- endfor -%}
{%- endmacro %}

{% macro join_alert_limits(alias) -%}
    left join {{ ref('access_rating', 'stg_tariff_alert_limits') }} as limits
        on {{ alias }}.tariff_id = limits.tariff_id and {{ alias }}.factor = limits.factor
{%- endmacro %}
