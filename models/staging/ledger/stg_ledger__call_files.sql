-- One row for each month of calls and file: those that an archive stands for, and the late ones that a close showed.
{{ config(materialized='view') }}

select * from {{ access_rating.ledger_table('call_files', columns_of='stg_ledger__call_files') }}
