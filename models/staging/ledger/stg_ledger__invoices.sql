-- One row for each invoice that stands. A month closed in format 1 has none.
{{ config(materialized='view') }}

{{ access_rating.billed_rows('invoices', columns_of='fct_invoices') }}
