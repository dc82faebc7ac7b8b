{#
    A ledger table's columns, as the YAML of the model `columns_of` states them. Each customer_id is spelt as it is
    today, so that a change of its letter case splits no account and makes no adjustment.
#}
{% macro billed_rows(name, columns_of) -%}
    {%- set columns = graph.nodes['model.access_rating.' ~ columns_of].columns.values() if execute else [] -%}
    {%- set values = {'customer_id': 'coalesce(customers.customer_id, billed.customer_id)', 'is_closed': 'true'} -%}
    select
        {%- for column in columns if not column.config.meta.is_derived %}
        {{ values.get(column.name, 'billed.' ~ column.name) }} as {{ column.name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from (select * from {{ access_rating.ledger_table(name, columns_of) }}) as billed
    left join {{ ref('access_rating', 'stg_ledger__customers') }} as customers
        on lower(billed.customer_id) = customers.customer_key
{%- endmacro %}
