-- One row for each closed month and each tariff on its bills.
{{ config(materialized='view') }}

select * from {{ access_rating.ledger_table('tariffs', columns_of='fct_billed_tariffs') }}
