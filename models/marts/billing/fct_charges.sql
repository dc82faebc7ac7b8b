-- One row for each charge line, by today's inputs.
{{ access_rating.view_until_published() }}

select * from {{ ref('access_rating', 'int_charges') }}
