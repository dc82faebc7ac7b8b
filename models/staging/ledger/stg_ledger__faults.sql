-- One row for each closed month, and each file that had rejected or unrouted records when it was closed.
{{ config(materialized='view') }}

select * from {{ access_rating.ledger_table('faults', columns_of='stg_ledger__faults') }}
