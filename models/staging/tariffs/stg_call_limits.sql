-- One row: the bounds outside which a call record is rejected.

with limits as (
    {{ access_rating.input_rows(
        'call_limits', {'earliest_date': 'date', 'longest_call_seconds': 'number'}, is_shipped=true
    ) }}
)

select
    min(earliest_date) as earliest_date,
    cast(min(longest_call_seconds) as decimal(18, 6)) as longest_call_seconds,
    coalesce(min(source_file), 'call_limits.csv') as source_file,
    max(source_row) as source_row,
    max(row_values) as row_values,
    coalesce(min(blank_problem), {{ access_rating.check('count(*) <> 1', 'it must have exactly one row') }}) as problem
from limits
