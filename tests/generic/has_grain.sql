{# Fails on each key that more than one row has. Null counts as a value. Keys are hashed first, to save memory. #}
{% test has_grain(model, columns) %}
{%- set key = columns | join(', ') %}
select
    {{ key }},
    count(*) as rows_with_this_key
from {{ model }} as checked
where {{ access_rating.fingerprint(key) }} in (
    select {{ access_rating.fingerprint(key) }} from {{ model }} as hashed
    group by 1
    having count(*) > 1
)
group by {{ key }}
having count(*) > 1
{% endtest %}
