{#
    The rows of an input table, typed, with what an error message needs: source_file, source_row, row_values,
    and blank_problem for a required value that is missing. row_key numbers the rows whatever their order in the file.
    `required` and `optional` map a column to its form: text, word, date, number or boolean.
#}
{% macro input_rows(name, required, optional={}, is_shipped=false, is_required=false) -%}
    {%- set relation = access_rating.input_relation(name, is_shipped, is_required) -%}
    {%- set forms = dict(required, **optional) -%}
    {%- set types = {'date': 'date', 'number': 'decimal(24, 12)', 'boolean': 'boolean'} -%}
    {%- set is_cleaned = relation is string -%}
    {%- set present = forms if is_cleaned else (access_rating.column_names(relation) if relation else []) -%}
    select
        {%- for column, form in forms.items() %}
        {% if form in types -%} cast({{ column }} as {{ types[form] }})
        {%- elif form == 'word' -%} lower({{ column }})
        {%- else -%} {{ column }}
        {%- endif %} as {{ column }},
        {%- endfor %}
        source_file,
        source_row,
        concat_ws(','{% for column in forms %}, coalesce({{ column }}, ''){% endfor %}) as row_values,
        row_number() over (order by {{ forms | join(' nulls last, ') }} nulls last) as row_key,
        case
            {%- for column in required %}
            when {{ column }} is null then '{{ column }} is missing'
            {%- endfor %}
        end as blank_problem
    from (
        select
            {%- for column in forms %}
            {%- set text = 'nullif(trim(cast(' ~ (column if column in present else 'null') ~ " as string)), '')" %}
            {{ text if is_cleaned else access_rating.seed_text(text) }} as {{ column }},
            {%- endfor %}
            {{ 'source_file' if is_cleaned else "'" ~ name ~ ".csv'" }} as source_file,
            {{ 'source_row' if is_cleaned else 'cast(null as bigint)' }} as source_row
        {% if relation -%} from {{ relation }} {%- else -%} limit 0 {%- endif %}
    ) as as_text
{%- endmacro %}

{# The columns that let a later check name the row. #}
{% macro row_origin(alias) -%}
    {{ alias }}.source_file, {{ alias }}.source_row, {{ alias }}.row_values
{%- endmacro %}
