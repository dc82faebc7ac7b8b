-- One row for each line of a bill that a reopening voided, with what the register needs to reverse it.
{{ config(materialized='view') }}

{{ access_rating.billed_rows('voided_lines', columns_of='stg_ledger__voided_lines') }}
