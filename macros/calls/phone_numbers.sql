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
    case
        when {{ written }} is null then ''
        {# Nearly every number takes one of these short ways. -#}
        when {{ access_rating.matches(written, '^[2-9][0-9]{5,9}$') }} then {{ written }}
        when {{ access_rating.matches(written, '^[+]?1[2-9][0-9]{9}$') }} then right({{ written }}, 10)
        else {{ cleaned.sql }}
    end
{%- endmacro %}

{# The key of a canonical number in stg_area_codes: 011 if it is foreign, null if it cannot have a place. #}
{% macro area_code_of(number, lengths='10') -%}
    case
        when {{ number }} like '011%' then case when length({{ number }}) >= 10 then '011' end
        when length({{ number }}) in ({{ lengths }}) and substring({{ number }}, 4, 1) >= '2' then left({{ number }}, 3)
    end
{%- endmacro %}

{# True for 4.479E+11: a spreadsheet has dropped its digits. #}
{% macro is_scientific(written) -%}
    case
        when {{ written }} like '%E%' or {{ written }} like '%e%'
            then {{ access_rating.matches(written, '^ *[-+]?[0-9]+([.,][0-9]*)?[Ee][-+]?[0-9]+ *$') }}
        else false
    end
{%- endmacro %}
