{#
    ISO times in a warehouse's call table, read as the intake reads a file's. A pattern guards the cast, which would
    drop a zone that it does not know, and accept 'infinity'.
#}
{% macro iso_time_part(text, part) -%}
    {%- set pattern = '^([0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2})'
        ~ '(?:(?:T| +)((?:[01]?[0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:[.][0-9]+)?)?)'
        ~ ' *((?:Z|UTC|GMT)? ?(?:([-+](?:0[0-9]|1[0-4])):?([0-5][0-9])?)?))?$' -%}
    {%- set group = ['date', 'time', 'zone', 'offset_hours', 'offset_minutes'].index(part) + 1 -%}
    nullif(regexp_extract(upper(trim(cast({{ text }} as string))), '{{ pattern }}', {{ group }}), '')
{%- endmacro %}

{% macro names_its_zone(text) -%}
    ({{ access_rating.iso_time_part(text, 'zone') }} is not null)
{%- endmacro %}

{# A time with no zone: in UTC if the text names a zone, else as it stands. #}
{% macro clock_from_text(text) -%}
    {%- set part = access_rating.iso_time_part -%}
    {%- set hours, minutes = part(text, 'offset_hours'), part(text, 'offset_minutes') -%}
    (
        try_cast(
            replace({{ part(text, 'date') }}, '/', '-') || ' ' || coalesce({{ part(text, 'time') }}, '00:00')
            as {{ access_rating.type_clock() }}
        )
        - interval '1' minute * case
            when {{ hours }} is null then 0
            else cast({{ hours }} as int) * 60 + cast(left({{ hours }}, 1) || coalesce({{ minutes }}, '0') as int)
        end
    )
{%- endmacro %}
