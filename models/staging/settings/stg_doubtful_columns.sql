-- One row for each column of a seed that is not read, though it may mean an optional column that its file lacks.
-- Only `access-rating run` reads the headings, so plain dbt and an importing project have no rows.

select
    file_name,
    heading,
    may_mean,
    message
{%- if env_var('ACCESS_RATING_COMMAND', '') %}
from {{ adapter.dispatch('seed_parquet', 'access_rating')('doubtful_columns') }}
{%- else %}
from (values ('', '', '', '')) as no_columns (file_name, heading, may_mean, message)
where no_columns.file_name <> ''
{%- endif %}
