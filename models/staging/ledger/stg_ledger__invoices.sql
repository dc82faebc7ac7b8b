-- One row for each invoice that stands. A month closed in format 1 has none.
{{ config(materialized='view') }}

select * from {{ access_rating.ledger_table('invoices', columns_of='fct_invoices') }}
