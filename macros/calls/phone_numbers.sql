{#
    A number in one spelling, however it was written (2.3.11(A)(1)): ten digits in North America, 011 and its digits
    abroad, and empty if it has no digit. Anything else that is not all digits starts with `?`, so has no place.
#}
{% macro canonical_number(written) -%}
    {%- set steps = [
        ('^.*(sips?|tel):|[@;].*$', ''),
        ('^ *([+]?[0-9]+)[.,]00? *$', '$1'),
        ('[^0-9a-z+]', ''),
        ('^101[0-9]{4}|^[^0-9]+$', ''),
        ('^[+]([02-9][0-9]{7,})$', '011$1'),
        ('^[+]?1([2-9][0-9]{9})$', '$1'),
        ('^(.*[^0-9].*)$', '?$1'),
    ] -%}
    {%- set cleaned = namespace(sql='lower(' ~ written ~ ')') -%}
    {%- for pattern, replacement in steps -%}
        {%- set cleaned.sql = access_rating.replace_matches(cleaned.sql, pattern, replacement) -%}
    {%- endfor -%}
    coalesce({{ cleaned.sql }}, '')
{%- endmacro %}

{#
    A number's area code and exchange, as one integer: 603555, or 11999 for a foreign number. One that is not whole
    gives null, or an integer that starts with no area code.
    Most numbers are bare digits, and a cast reads those many times faster than the patterns do.
#}
{% macro exchange_of(written, is_jip=false) -%}
    {%- set as_integer = 'try_cast(' ~ written ~ ' as bigint)' -%}
    {%- set first_six = access_rating.integer_division(as_integer, 10000) -%}
    {%- set marked = access_rating.replace_matches(
        access_rating.canonical_number(written),
        '^011.*' if is_jip else '^011[0-9]{7,}$',
        '' if is_jip else '011999abroad'
    ) -%}
    {%- set whole = '^([2-9][0-9]{5}|011999)([0-9]{4}|abroad)' ~ ('?' if is_jip else '') ~ '$' -%}
    case
        when {{ written }} is null then null
        {%- if is_jip %}
        when {{ access_rating.matches(written, '^[2-9][0-9]{5}$') }} then {{ as_integer }}
        {%- else %}
        {#- Other text of these lengths has too few digits, so it gives no area code. #}
        when length({{ written }}) = 10 and {{ written }} >= '2' then {{ first_six }}
        when length({{ written }}) = 11 and {{ written }} like '1%' and {{ written }} >= '12'
            then {{ first_six }} - 1000000
        when length({{ written }}) = 12 and {{ written }} like '+1%' and {{ written }} >= '+12'
            then {{ first_six }} - 1000000
        {%- endif %}
        else try_cast({{ access_rating.replace_matches(marked, whole ~ '|.+', '$1') }} as bigint)
    end
{%- endmacro %}

{# The key of an exchange in stg_area_codes. Null if its fourth digit is 0 or 1, which no place has. #}
{% macro area_code_of(exchange) -%}
    case when {{ exchange }} % 1000 >= 200 then {{ access_rating.integer_division(exchange, 1000) }} end
{%- endmacro %}

{# True for 4.479E+11: a spreadsheet has dropped its digits. #}
{% macro is_scientific(written) -%}
    case
        when {{ written }} like '%E%' or {{ written }} like '%e%'
            then {{ access_rating.matches(written, '^ *[-+]?[0-9]+([.,][0-9]*)?[Ee][-+]?[0-9]+ *$') }}
        else false
    end
{%- endmacro %}
