-- One row for each month that has been taken back, with the last revision that it spent.
{{ config(materialized='view') }}

select * from {{ access_rating.ledger_table('reopenings', columns_of='stg_ledger__reopenings') }}
