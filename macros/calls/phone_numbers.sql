{# The phone numbers of a call. Each is in one of two columns: NAME_integer if it is bare digits, else NAME_text. #}
{% macro number_fields() %}
    {{ return(['calling_number', 'called_number', 'charge_number', 'jip']) }}
{% endmacro %}

{% macro number_as_written(field) -%}
    coalesce({{ field }}_text, cast({{ field }}_integer as string))
{%- endmacro %}

{#
    A number in one spelling, however it was written (2.3.11(A)(1)): ten digits in North America, 011 and its digits
    abroad, and empty if it has no digit. Anything else that is not all digits starts with `?`, so has no place.
#}
{% macro canonical_number(field) -%}
    {%- set steps = [
        ('^.*(sips?|tel):|[@;].*$', ''),
        ('^ *([+]?[0-9]+)[.,]00? *$', '$1'),
        ('[^0-9a-z+]', ''),
        ('^101[0-9]{4}|^[^0-9]+$', ''),
        ('^[+]([02-9][0-9]{7,})$', '011$1'),
        ('^[+]?1([2-9][0-9]{9})$', '$1'),
        ('^(.*[^0-9].*)$', '?$1'),
    ] -%}
    {%- set cleaned = namespace(sql='lower(' ~ access_rating.number_as_written(field) ~ ')') -%}
    {%- for pattern, replacement in steps -%}
        {%- set cleaned.sql = access_rating.replace_matches(cleaned.sql, pattern, replacement) -%}
    {%- endfor -%}
    coalesce({{ cleaned.sql }}, '')
{%- endmacro %}

{#
    A number's area code and exchange, as one integer: 603555, or 11999 for a foreign number. One that is not whole
    gives null, or an integer that starts with no area code.
    The last branch reads any number. Those before it read the usual spellings the same way, many times faster.
#}
{% macro exchange_of(field) -%}
    {%- set is_jip, integer, text = field == 'jip', field ~ '_integer', field ~ '_text' -%}
    {%- set marked = access_rating.replace_matches(
        access_rating.canonical_number(field),
        '^011.*' if is_jip else '^011[0-9]{7,}$',
        '' if is_jip else '011999abroad'
    ) -%}
    {%- set whole = '^([2-9][0-9]{5}|011999)([0-9]{4}|abroad)' ~ ('?' if is_jip else '') ~ '$' -%}
    {%- set punctuated = '^([+]?1[-. ]?)?[(]?[2-9][0-9]{2}[)]?[-. ]?[0-9]{3}[-. ]?[0-9]{4}$' -%}
    {%- set unpunctuated = namespace(sql=text) -%}
    {%- for mark in '-.() ' -%}
        {%- set unpunctuated.sql = dbt.replace(unpunctuated.sql, "'" ~ mark ~ "'", "''") | trim -%}
    {%- endfor -%}
    case
        when {{ integer }} between 2000000000 and 9999999999 then {{ access_rating.integer_division(integer, 10000) }}
        when {{ integer }} is null and {{ text }} is null then null
        when {{ integer }} between 12000000000 and 19999999999
            then {{ access_rating.integer_division(integer, 10000) }} - 1000000
        {%- if is_jip %}
        when {{ integer }} between 200000 and 999999 then {{ integer }}
        {%- else %}
        {#- Any other text of this length has too few digits, so it gives no area code. #}
        when {{ text }} like '+1%' and length({{ text }}) = 12 and {{ text }} >= '+12'
            then {{ access_rating.integer_division('try_cast(' ~ text ~ ' as bigint)', 10000) }} - 1000000
        {%- endif %}
        when {{ access_rating.matches(text, punctuated) }}
            then {{ access_rating.integer_division('cast(' ~ unpunctuated.sql ~ ' as bigint)', 10000) }} % 1000000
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
