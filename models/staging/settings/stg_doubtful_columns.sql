-- One row for each column of a seed that is not read, though it may mean an optional column that its file lacks.
-- Only `access-rating run` reads the headings, so plain dbt and an importing project have no rows.

{% if env_var('ACCESS_RATING_COMMAND', '') -%}
    select
        file_name,
        heading,
        may_mean,
        message
    from {{ adapter.dispatch('seed_parquet', 'access_rating')('doubtful_columns') }}
{%- else -%}
    select
        cast(null as string) as file_name,
        cast(null as string) as heading,
        cast(null as string) as may_mean,
        cast(null as string) as message
    limit 0
{%- endif %}
