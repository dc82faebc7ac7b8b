{# Each check gives the cause as text, or null if the value passes. A model keeps the first with coalesce. #}

{% macro check(is_bad, cause) -%}
    case when {{ is_bad }} then '{{ cause }}' end
{%- endmacro %}

{% macro check_one_of(column, words) -%}
    case
        when {{ column }} not in ('{{ words | join("', '") }}')
            then '{{ column.split(".")[-1] }} "' || {{ column }} || '" is not one of: {{ words | join(", ") }}'
    end
{%- endmacro %}

{# `found` is the key of the row that a left join matched. #}
{% macro check_known(column, found, file_name) -%}
    case
        when {{ found }} is null
            then 'unknown {{ column.split(".")[-1] }} "' || {{ column }} || '": it is not in {{ file_name }}'
    end
{%- endmacro %}

{# `decimals` may be a column. #}
{% macro check_number(column, decimals, most) -%}
    {%- set named = "'" ~ column.split('.')[-1] ~ " ' || " ~ access_rating.number_text(column, 12) -%}
    case
        when {{ column }} < 0 then {{ named }} || ' is negative: it must be from 0 to {{ most }}'
        when {{ column }} > {{ most }} then {{ named }} || ' is outside 0 to {{ most }}'
        when {{ decimals }} = 0 and {{ column }} % 1 <> 0 then {{ named }} || ' must be a whole number'
        when ({{ column }} % 1 * cast(power(10, {{ decimals }}) as int)) % 1 <> 0
            then {{ named }} || ' has more than ' || cast({{ decimals }} as string) || ' decimals'
    end
{%- endmacro %}

{% macro check_not_before(column, earlier_column) -%}
    case
        when {{ column }} < {{ earlier_column }}
            then '{{ column.split(".")[-1] }} is before {{ earlier_column.split(".")[-1] }}'
    end
{%- endmacro %}

{% macro check_unique(key, cause) -%}
    case when count(*) over (partition by {{ key }}) > 1 then '{{ cause }}' end
{%- endmacro %}

{% macro check_agrees(value, key, cause) -%}
    case when min({{ value }}) over (partition by {{ key }}) <> max({{ value }}) over (partition by {{ key }})
        then '{{ cause }}'
    end
{%- endmacro %}

{% macro check_no_overlap(first_day, last_day, key, cause) -%}
    {%- set in_order = 'partition by ' ~ key ~ ' order by ' ~ first_day ~ ', ' ~ last_day -%}
    case
        when lead({{ first_day }}) over ({{ in_order }}) <= {{ last_day }}
            or lag({{ last_day }}) over ({{ in_order }}) >= {{ first_day }}
            then '{{ cause }}'
    end
{%- endmacro %}

{# These two need join_customer and join_tariff. #}
{% macro check_parties(alias) -%}
    {{ access_rating.check_known(alias ~ '.customer_id', 'customers.customer_id', 'customers.csv') }},
    {{ access_rating.check_known(alias ~ '.tariff_id', 'tariffs.tariff_id', 'tariffs.csv') }}
{%- endmacro %}

{% macro check_factor(alias, pct) -%}
    {{ access_rating.check_one_of(alias ~ '.factor', ['piu', 'pvu']) }},
    {{ access_rating.check_one_of(
        alias ~ '.service', ['originating', 'terminating', 'both', 'toll_free', 'facility']
    ) }},
    {{ access_rating.check_number(
        alias ~ '.' ~ pct, 'case when ' ~ alias ~ ".factor = 'pvu' then tariffs.pvu_decimals else 0 end", 100
    ) }}
{%- endmacro %}
