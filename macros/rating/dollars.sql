{#
    units x rate / divisor, rounded half up to the cent, in whole numbers throughout. The product is taken to the
    rates' own 8 places first: shares of the floor excess can recur (1/3), and their sum must still land on a half cent.
#}
{% macro dollars(units, rate, divisor) -%}
    {%- set product = 'cast(cast(' ~ units ~ ' as decimal(23, 10)) * ' ~ rate ~ ' as decimal(24, 8)) * 100000000' -%}
    {%- set cent = 'cast(' ~ divisor ~ ' as bigint) * 1000000' -%}
    cast({{ access_rating.whole_quotient(product ~ ' * 2 + ' ~ cent, cent ~ ' * 2') }} * 0.01 as decimal(18, 2))
{%- endmacro %}
