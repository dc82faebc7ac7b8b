{# These are exact at any size that the inputs allow: DECIMAL / DECIMAL is a DOUBLE in DuckDB, and Spark trims wide
   products. Their arguments are 0 or more, but where it says otherwise. #}

{# dividend / divisor, rounded half up to `decimals` places. The divisor is a whole number. #}
{% macro rounded_quotient(dividend, divisor, decimals) -%}
    {%- set doubled = 'floor(cast(' ~ dividend ~ ' as decimal(34, 8)) * ' ~ 2 * 10 ** decimals ~ ')' -%}
    cast(
        {{ access_rating.whole_quotient(doubled ~ ' + ' ~ divisor, divisor ~ ' * 2') }} * 0.{{ '0' * (decimals - 1) }}1
        as decimal(24, {{ decimals }})
    )
{%- endmacro %}

{# The same for a dividend that may be negative: a half rounds away from zero. #}
{% macro signed_quotient(dividend, divisor, decimals) -%}
    cast(
        case when {{ dividend }} < 0 then -1 else 1 end
        * {{ access_rating.rounded_quotient('abs(' ~ dividend ~ ')', divisor, decimals) }}
        as decimal(24, {{ decimals }})
    )
{%- endmacro %}

{#
    units x rate. Whole units are multiplied apart from the fraction, as the two together would need more than 38
    digits. The product is taken to the rates' own 8 places: shares of the floor excess can recur (1/3), and their sum
    must still land on a half cent.
#}
{% macro product(units, rate) -%}
    {%- set price = 'cast(' ~ rate ~ ' as decimal(14, 8))' -%}
    cast(
        cast(floor({{ units }}) as decimal(19, 0)) * {{ price }}
        + cast(cast(({{ units }}) % 1 as decimal(21, 20)) * {{ price }} as decimal(19, 8))
        as decimal(32, 8)
    )
{%- endmacro %}

{# units x rate / divisor, rounded half up to the cent. #}
{% macro dollars(units, rate, divisor) -%}
    {{ access_rating.rounded_quotient(access_rating.product(units, rate), divisor, 2) }}
{%- endmacro %}

{# units / divisor to six places. A double is faster, and has the digits for all but the largest lines. #}
{% macro quantity(units, divisor) -%}
    case
        when {{ units }} < 1000000000 then cast(cast({{ units }} as double) / {{ divisor }} as decimal(24, 6))
        else {{ access_rating.rounded_quotient(units, divisor, 6) }}
    end
{%- endmacro %}

{# The interstate share of measured seconds, rounded half up to a whole percent. Null if there are none. #}
{% macro whole_pct(part, whole) -%}
    case when {{ whole }} > 0 then cast({{ access_rating.whole_quotient(
        'cast(' ~ part ~ ' as decimal(24, 6)) * 200000000 + cast(' ~ whole ~ ' as decimal(24, 6)) * 1000000',
        'cast(' ~ whole ~ ' as decimal(24, 6)) * 2000000'
    ) }} as int) end
{%- endmacro %}
