-- One row for each invoice that a reopening voided.
{{ config(materialized='view') }}

select * from {{ access_rating.ledger_table('voided_invoices', columns_of='stg_ledger__voided_invoices') }}
