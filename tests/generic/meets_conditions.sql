{# Fails on each row for which a named condition is false or null. One scan checks them all. #}
{% test meets_conditions(model, conditions) %}
select *
from (
    select
        case
            {%- for name, condition in conditions.items() %}
            when not coalesce({{ condition }}, false) then '{{ name }}'
            {%- endfor %}
        end as broken_rule,
        checked.*
    from {{ model }} as checked
) as judged
where broken_rule is not null
{% endtest %}
