{#
    From `pairs` (leg, other_leg), which has each pair both ways round: one row for each leg, with the lowest leg that a
    chain of pairs leads to, as first_leg.
#}
{% macro connected_legs(pairs) -%}
    {{ adapter.dispatch('connected_legs', 'access_rating')(pairs) }}
{%- endmacro %}

{% macro default__connected_legs(pairs) -%}
    with recursive reached (leg, first_leg) as (
        select leg, leg from {{ pairs }} group by leg having leg < min(other_leg)
        union
        select pairs.other_leg, reached.first_leg
        from reached
        inner join {{ pairs }} as pairs on reached.leg = pairs.leg and reached.first_leg < pairs.other_leg
    )
    select leg, min(first_leg) as first_leg from reached group by leg
{%- endmacro %}

{# Spark's recursion cannot stop at a leg that it has seen, so it follows a chain for a fixed number of steps,
   and fails if the two legs of a pair still disagree. #}
{% macro spark__connected_legs(pairs) -%}
    {%- set steps = namespace(sql='select leg, other_leg, leg as first_leg from ' ~ pairs) -%}
    {%- for _ in range(12) -%}
        {%- for group in ['least(leg, other_leg), greatest(leg, other_leg)', 'leg'] -%}
            {%- set steps.sql = 'select leg, other_leg, min(first_leg) over (partition by ' ~ group
                ~ ') as first_leg from (' ~ steps.sql ~ ')' -%}
        {%- endfor -%}
    {%- endfor -%}
    select distinct
        leg,
        case
            when first_leg = min(first_leg) over (partition by least(leg, other_leg), greatest(leg, other_leg))
                then first_leg
            else raise_error('A call has a chain of more than 12 rows, which Spark cannot join. Use DuckDB.')
        end as first_leg
    from ({{ steps.sql }})
{%- endmacro %}

{# In a select list: one row for each item of an array. #}
{% macro each_item(items) -%}
    {{ adapter.dispatch('each_item', 'access_rating')(items) }}
{%- endmacro %}

{% macro default__each_item(items) -%} unnest({{ items }}) {%- endmacro %}
{% macro spark__each_item(items) -%} explode({{ items }}) {%- endmacro %}
