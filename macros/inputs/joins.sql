{# Joins, as `tariffs`, the version of a row's tariff that is in force on a day. #}
{% macro join_tariff(alias, day, how='inner') -%}
    {{ how }} join {{ ref('access_rating', 'stg_tariffs') }} as tariffs
        on {{ alias }}.tariff_id = tariffs.tariff_id and {{ day }} between tariffs.valid_from and tariffs.valid_through
{%- endmacro %}

{# Joins, as `customers`, the customer that a seed row names in any letter case. #}
{% macro join_customer(alias) -%}
    left join (select distinct customer_id from {{ ref('access_rating', 'stg_customers') }}) as customers
        on lower({{ alias }}.customer_id) = lower(customers.customer_id)
{%- endmacro %}

{# Joins, as `services`, one row for each service meant: `both` is two, as is one direction where `means_both`. #}
{% macro join_services(alias, means_both='false') -%}
    inner join (values ('originating'), ('terminating'), ('toll_free'), ('facility')) as services (service)
        on {{ alias }}.service = services.service
            or (
                services.service in ('originating', 'terminating')
                and (
                    {{ alias }}.service = 'both'
                    or ({{ means_both }} and {{ alias }}.service in ('originating', 'terminating'))
                )
            )
{%- endmacro %}

{# Joins, under `name`, the citation for a step of the rating. `topic` is an expression. #}
{% macro join_section(alias, topic, name='sections') -%}
    left join {{ ref('access_rating', 'stg_tariff_sections') }} as {{ name }}
        on {{ alias }}.tariff_id = {{ name }}.tariff_id and {{ topic }} = {{ name }}.topic
{%- endmacro %}

{% macro same_columns(left, right, columns) -%}
    {%- for column in columns -%}
        {{ left }}.{{ column }} = {{ right }}.{{ column }}{{ ' and ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{# Factors are kept for each customer, tariff, factor and service. #}
{% macro same_factor(left, right) -%}
    {{ access_rating.same_columns(left, right, ['customer_id', 'tariff_id', 'factor', 'service']) }}
{%- endmacro %}

{% macro factor_key(alias='') -%}
    {%- set prefix = alias ~ '.' if alias else '' -%}
    {{ prefix }}customer_id, {{ prefix }}tariff_id, {{ prefix }}factor, {{ prefix }}service
{%- endmacro %}
