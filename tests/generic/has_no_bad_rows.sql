{# Fails on the input rows that a model has found fault with. `access-rating run` prints these columns. #}
{% test has_no_bad_rows(model) %}
select distinct
    source_file,
    source_row,
    problem,
    row_values
from {{ model }}
where problem is not null
{% endtest %}
