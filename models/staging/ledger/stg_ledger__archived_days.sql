-- One row for each archived day, with the records of any state that it was archived with.
{{ config(materialized='view') }}

select * from {{ access_rating.ledger_table('days', columns_of='stg_ledger__archived_days') }}
