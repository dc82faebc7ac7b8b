{#
    A table, built by one statement. dbt's own way takes two renames and two drops so that readers never miss the
    table, which is a third of a small run's time. Nobody reads the database that `access-rating run` builds in.
#}
{% materialization replaced_table, adapter='duckdb' %}
    {%- set relation = this.incorporate(type='table') -%}
    {%- set has_contract = config.get('contract').enforced -%}
    {#- The columns change only with our SQL, and that starts a new database. -#}
    {%- if has_contract and not load_cached_relation(relation) -%}
        {{ get_assert_columns_equivalent(compiled_code) }}
    {%- endif -%}
    {% call statement('main', auto_begin=false) -%}
        create or replace table {{ relation }} as (
            {{ get_select_subquery(compiled_code) if has_contract else compiled_code }}
        )
    {%- endcall %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

{# The same for our views. A team's own, and all views under plain dbt, are built in dbt's way. #}
{% materialization view, adapter='duckdb' %}
    {%- if not env_var('ACCESS_RATING_COMMAND', '') or model.package_name != 'access_rating' -%}
        {{ return(dbt.materialization_view_duckdb()) }}
    {%- endif -%}
    {%- set relation = this.incorporate(type='view') -%}
    {{ get_assert_columns_equivalent(compiled_code) if config.get('contract').enforced }}
    {% call statement('main', auto_begin=false) -%}
        create or replace view {{ relation }} as (
            {{ compiled_code }}
        )
    {%- endcall %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
