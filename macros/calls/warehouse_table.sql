{# The call table of a project that imports this one. #}
{% macro own_calls() %}
    {{ return(access_rating.own_table('calls') if access_rating.has_own_calls() else none) }}
{% endmacro %}

{% macro has_own_call_column(name) %}
    {{ return(access_rating.has_own_calls() and name in access_rating.column_names(access_rating.own_calls())) }}
{% endmacro %}

{# One of its optional columns, or null. #}
{% macro own_call_column(name, data_type) -%}
    cast({{ name if access_rating.has_own_call_column(name) else 'null' }} as {{ data_type }})
{%- endmacro %}

{# True for the rows loaded since the last that warehouse_call_loads has seen. A literal lets the scan skip the rest. #}
{% macro is_newly_loaded() -%}
    {%- set is_kept = is_incremental() and access_rating.has_own_call_column('loaded_at') -%}
    {%- set last = is_kept and access_rating.answers('select cast(max(loaded_at) as string) from ' ~ this)[0] -%}
    {{ "cast(loaded_at as timestamp) > timestamp '" ~ last ~ "'" if last else 'true' }}
{%- endmacro %}

{% macro forget_loads_unless_stamped() -%}
    {%- if is_incremental() and not access_rating.has_own_call_column('loaded_at') -%}
    truncate table {{ this }}
    {%- endif -%}
{%- endmacro %}
