{# A name without its letter case, spaces and punctuation, in any alphabet. One with nothing else is its own key. #}
{% macro name_key(name) -%}
    {%- set folded = "replace(replace(lower(" ~ name ~ "), 'ß', 'ss'), 'ς', 'σ')" -%}
    coalesce(nullif({{ adapter.dispatch('letters_and_digits', 'access_rating')(folded) }}, ''), {{ name }})
{%- endmacro %}

{% macro default__letters_and_digits(text) -%}
    regexp_replace(nfc_normalize({{ text }}), '[^\p{L}\p{M}\p{N}]', '', 'g')
{%- endmacro %}

{% macro spark__letters_and_digits(text) -%}
    regexp_replace({{ text }}, r'[^\p{L}\p{M}\p{N}]', '')
{%- endmacro %}
