{#
    A table, built by one statement. dbt's own way takes two renames and two drops so that readers never miss the
    table, which is a third of a small run's time. Nobody reads the database that `access-rating run` builds in.
#}
{% materialization replaced_table, adapter='duckdb' %}
    {%- set relation = this.incorporate(type='table') -%}
    {%- set has_contract = config.get('contract').enforced -%}
    {%- if has_contract -%}
        {{ get_assert_columns_equivalent(compiled_code) }}
    {%- endif -%}
    {% call statement('main', auto_begin=false) -%}
        create or replace table {{ relation }} as (
            {{ get_select_subquery(compiled_code) if has_contract else compiled_code }}
        )
    {%- endcall %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
