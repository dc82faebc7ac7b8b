{#
    Where an input table comes from. There are three ways in:
    - `access-rating run` cleans the workspace's files into Parquet, and sets ACCESS_RATING_COMMAND;
    - a project that imports this one names its own tables in the variable access_rating_tables;
    - plain dbt in this checkout reads the seeds.
    Gives none for an optional table that an importing project does not have.
#}
{% macro input_relation(name, is_shipped=false, is_required=false) %}
    {%- set own_tables = var('access_rating_tables', {}) -%}
    {%- if env_var('ACCESS_RATING_COMMAND', '') -%}
        {%- do source('inputs', name) -%}
        {{ return(adapter.dispatch('seed_parquet', 'access_rating')(name)) }}
    {%- elif name in own_tables -%}
        {{ return(access_rating.own_table(name)) }}
    {%- elif is_shipped or target.profile_name == 'access_rating' -%}
        {{ return(ref('access_rating', name)) }}
    {%- elif is_required -%}
        {{ exceptions.raise_compiler_error('Name your ' ~ name ~ ' table in the variable access_rating_tables.') }}
    {%- endif -%}
    {{ return(none) }}
{% endmacro %}

{# An entry of access_rating_tables: the name of a model or seed, or [source, table]. #}
{% macro own_table(name) %}
    {%- set table = var('access_rating_tables')[name] -%}
    {{ return(ref(table) if table is string else source(table[0], table[1])) }}
{% endmacro %}

{% macro has_own_calls() %}
    {{ return('calls' in var('access_rating_tables', {})) }}
{% endmacro %}

{# A table of calls or of the ledger: the intake's Parquet, or what stands in for it in a warehouse. #}
{% macro intake_relation(name) %}
    {%- if access_rating.has_own_calls() -%}
        {{ return(ref('access_rating', 'warehouse_' ~ name)) }}
    {%- elif not env_var('ACCESS_RATING_COMMAND', '') -%}
        {#- Plain dbt must read new files first. -#}
        {%- do ref('access_rating', 'intake_workspace') -%}
    {%- endif -%}
    {{ return(adapter.dispatch('intake_parquet', 'access_rating')(name)) }}
{% endmacro %}

{% macro default__intake_parquet(name) %}
    {{ return(source('intake', name)) }}
{% endmacro %}

{% macro spark__intake_parquet(name) %}
    {%- set suffix = '' if name in ('calls', 'ledger_lines') else '.parquet' -%}
    {{ return('parquet.`' ~ env_var('ACCESS_RATING_INTAKE') ~ '/' ~ name ~ suffix ~ '`') }}
{% endmacro %}

{% macro default__seed_parquet(name) %}
    {{ return("read_parquet('" ~ env_var('ACCESS_RATING_INTAKE') ~ '/seeds/' ~ name ~ ".parquet')") }}
{% endmacro %}

{% macro spark__seed_parquet(name) %}
    {{ return('parquet.`' ~ env_var('ACCESS_RATING_INTAKE') ~ '/seeds/' ~ name ~ '.parquet`') }}
{% endmacro %}

{# The names of a relation's columns, in lower case. Empty until the relation exists. #}
{% macro column_names(relation) %}
    {{ return(adapter.get_columns_in_relation(relation) | map(attribute='name') | map('lower') | list) }}
{% endmacro %}
