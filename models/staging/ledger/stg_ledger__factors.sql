-- One row for each run of factors behind a closed bill.
{{ config(materialized='view') }}

select * from {{ access_rating.ledger_table('factors', columns_of='fct_billed_factors') }}
