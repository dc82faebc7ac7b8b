{#
    Keeping a model by month. Its SQL is written for all of history, and each month's rows must depend on that month
    alone. `access-rating run` on DuckDB then builds only the months whose signature has changed, by a filter that
    DuckDB pushes down to the scans. Anywhere else the model is a plain table.

    The table built_months holds the signature that each month of each model was built with. It changes in the same
    transaction as the rows, so a kill cannot put it out of step.
#}

{% macro keeps_months() %}
    {{ return(target.type == 'duckdb' and env_var('ACCESS_RATING_INTAKE', '') != '') }}
{% endmacro %}

{% macro built_months() -%} {{ target.schema }}.built_months {%- endmacro %}

{#
    Opens such a model. `signature` is calls, ledger, or a column of int_month_signatures. `also` names small models
    that the signature does not cover: any change in one rebuilds every month.
#}
{% macro by_month(signature, also=[]) %}
    {%- if access_rating.keeps_months() -%}
        {%- set months = {
            'calls': ['stg_cdrs__months', 'usage_month, signature, total_rows'],
            'ledger': ['stg_ledger__months', 'billing_month, lines_checksum, 0'],
        }.get(signature, ['int_month_signatures', 'usage_month, ' ~ signature ~ ', total_rows']) -%}
        {%- for name in [months[0]] + also %}{% do ref('access_rating', name) %}{% endfor -%}
        {{ config(materialized='by_month', meta={
            'month_column': 'billing_month' if signature in ('ledger', 'bills') else 'usage_month',
            'signatures': months,
            'also': also,
        }) }}
    {%- endif -%}
{% endmacro %}

{#
    A condition that changes no result. DuckDB cannot turn a filter on a day's month into one on the day, and only
    that lets it skip the other months of a large table.
#}
{% macro is_in_months_being_built(day) -%}
    {%- if access_rating.keeps_months() -%}
        {{ day }} between coalesce(getvariable('first_day_being_built'), date '0001-01-01')
        and coalesce(getvariable('last_day_being_built'), date '9999-12-31')
    {%- else -%}
        true
    {%- endif -%}
{%- endmacro %}

{% materialization by_month, adapter='duckdb' %}
    {%- set relation = this.incorporate(type='table') -%}
    {%- set meta = model.config.meta -%}
    {%- set built = access_rating.built_months() -%}
    {%- set wanted -%}
        select
            month,
            hash(signature
                {%- for name in meta.also %}, (select sum(hash(hash(t))) from {{ ref('access_rating', name) }} as t)
                {%- endfor %}) as signature,
            total_rows
        from (select {{ meta.signatures[1] }} from {{ ref('access_rating', meta.signatures[0]) }})
            as months (month, signature, total_rows)
        where months.signature is not null
    {%- endset -%}

    {#- Runs of outdated months, cut at about half a million daily totals so that memory does not grow with history. -#}
    {% call statement('main', fetch_result=true, auto_begin=false) -%}
        create table if not exists {{ built }} (
            model string, month_column string, month date, signature ubigint, is_tested boolean
        );
        with months as (
            select
                month,
                wanted.signature is not distinct from kept.signature as is_current,
                count(kept.signature) over () = 0 as is_new,
                count_if(is_current) over (order by month) as run,
                sum(wanted.total_rows) over (order by month) // 500000 as batch
            from ({{ wanted }}) as wanted
            full join (select * from {{ built }} where model = '{{ relation.identifier }}') as kept using (month)
        )
        select
            bool_and(is_new) as is_new,
            cast(min(month) as string) as first_month,
            cast(max(month) as string) as last_month
        from months
        where not is_current
        group by run, batch
        union all
        select true, null, null where not exists (from months)
        order by first_month
    {%- endcall %}
    {%- set batches = load_result('main').table.rows -%}

    {%- if batches and batches[0]['is_new'] -%}
        {%- set has_contract = config.get('contract').enforced -%}
        {{ get_assert_columns_equivalent(compiled_code) if has_contract }}
        {% call statement('create', auto_begin=false) -%}
            create or replace table {{ relation }} as
            select * from ({{ get_select_subquery(compiled_code) if has_contract else compiled_code }}) limit 0
        {%- endcall %}
    {%- endif -%}

    {%- for batch in batches if batch['first_month'] -%}
        {%- set between = "between date '" ~ batch['first_month'] ~ "' and date '" ~ batch['last_month'] ~ "'" -%}
        {% call statement('months') -%}
            set variable first_day_being_built = date '{{ batch['first_month'] }}';
            set variable last_day_being_built = last_day(date '{{ batch['last_month'] }}');
            delete from {{ relation }} where {{ meta.month_column }} {{ between }};
            insert into {{ relation }} by name
            select * from ({{ compiled_code }}) where {{ meta.month_column }} {{ between }};
            delete from {{ built }} where model = '{{ relation.identifier }}' and month {{ between }};
            insert into {{ built }}
            select '{{ relation.identifier }}', '{{ meta.month_column }}', month, signature, false
            from ({{ wanted }}) where month {{ between }};
            reset variable first_day_being_built;
            reset variable last_day_being_built
        {%- endcall %}
        {%- do adapter.commit() -%}
    {%- endfor -%}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
