-- One row for each run of factors behind a closed bill.
{{ config(materialized='view') }}

{{ access_rating.billed_rows('factors', columns_of='fct_billed_factors') }}
