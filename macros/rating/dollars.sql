{#
    units x rate / divisor, rounded half up to the cent, in whole numbers throughout. The product is taken to the
    rates' own 8 places first: shares of the floor excess can recur (1/3), and their sum must still land on a half cent.
#}
{% macro dollars(units, rate, divisor) -%}
    {%- set product = 'cast(cast(' ~ units ~ ' as decimal(23, 10)) * ' ~ rate ~ ' as decimal(24, 8)) * 100000000' -%}
    {%- set cent = 'cast(' ~ divisor ~ ' as bigint) * 1000000' -%}
    cast({{ access_rating.whole_quotient(product ~ ' * 2 + ' ~ cent, cent ~ ' * 2') }} * 0.01 as decimal(18, 2))
{%- endmacro %}

{# The sums of a billable part, in the type that `dollars` can multiply. The last part is what the others leave. #}
{% macro part_columns(alias) -%}
    {%- for part in ['interstate', 'voip', 'floor_gain', 'piu_base', 'pvu_base'] -%}
    cast({{ alias }}.{{ part }} as decimal(21, 10)) as {{ part }},
    {% endfor -%}
    cast(
        cast({{ alias }}.total as decimal(21, 10))
        - cast({{ alias }}.interstate as decimal(21, 10))
        - cast({{ alias }}.voip as decimal(21, 10))
        as decimal(21, 10)
    ) as other_intrastate
{%- endmacro %}
