-- One row for each line that was billed, with the columns of fct_bill_lines but is_closed.
{{ config(materialized='view') }}

select * from {{ access_rating.ledger_table('lines', columns_of='fct_bill_lines') }}
