{#
    The two models that read calls keep their rows by batch: one file's records of one day (stg_cdrs__batches).
    A kept row carries its batch's signature, so each model sees by itself what is out of date, even after a kill.
#}

{# A call table in a warehouse has no file checksums to tell what changed, and Spark's Parquet cannot delete. #}
{% macro batch_materialization() %}
    {{ return('incremental' if target.type == 'duckdb' and not access_rating.has_own_calls() else 'table') }}
{% endmacro %}

{% macro delete_outdated_batches() %}
    {% if is_incremental() %}
    delete from {{ this }}
    where signature not in (select signature from {{ ref('access_rating', 'stg_cdrs__batches') }})
    {% endif %}
{% endmacro %}

{% macro pending_batches() -%}
    select * from {{ ref('access_rating', 'stg_cdrs__batches') }}
    {% if is_incremental() -%} where signature not in (select signature from {{ this }}) {%- endif %}
{%- endmacro %}

{# The rows of a call-level model that belong to pending batches. #}
{% macro pending_calls(calls) -%}
    select * from {{ calls }} as calls
    {%- if is_incremental() %}
    {#- Only a list of literals keeps DuckDB from opening the other files. File 0 is empty. #}
    {%- set files = run_query('select distinct file_id from (' ~ access_rating.pending_batches() ~ ') as pending') %}
    where
        calls.file_id in (0{% for file in files.rows %}, {{ file[0] }}{% endfor %})
        and exists (
            select 1 from ({{ access_rating.pending_batches() }}) as pending
            where calls.file_id = pending.file_id and calls.batch_date = pending.batch_date
        )
    {%- endif %}
{%- endmacro %}

{# Changes when a model that classifies calls is edited. After editing a macro, use --full-refresh. #}
{% macro call_sql_checksum() %}
    {%- set checksums = [] -%}
    {%- for node in (graph.nodes.values() if execute else []) if node.name.startswith('stg_cdrs__') -%}
        {%- do checksums.append(node.checksum.checksum) if node.resource_type == 'model' -%}
    {%- endfor -%}
    {{ return(local_md5(checksums | sort | join)) }}
{% endmacro %}
