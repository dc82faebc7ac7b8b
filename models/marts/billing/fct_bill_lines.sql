-- One row for each line of a bill, closed or pending.
{{ access_rating.view_until_published() }}

select * from {{ ref('access_rating', 'int_bill_lines') }}
