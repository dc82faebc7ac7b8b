-- One row for each month and customer with lines: its invoice, posted or pending.
{{ access_rating.view_until_published() }}

select * from {{ ref('access_rating', 'int_invoices') }}
