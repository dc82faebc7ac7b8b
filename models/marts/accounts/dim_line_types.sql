-- One row for each kind of bill line.

select * from {{ ref('access_rating', 'stg_line_types') }}
