-- One row for each revision of a month that has been taken back: voided by a reopening, or lost to a restore.
{{ config(materialized='view') }}

select * from {{ access_rating.ledger_table('reopenings', columns_of='stg_ledger__reopenings') }}
