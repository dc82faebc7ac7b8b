-- One row for each end office and day from which it has these terms. Calls name it by office_code.

with offices as (
    {{ access_rating.input_rows('end_offices', is_required=true) }}
)

select
    end_office,
    upper(end_office) as office_code,
    tariff_id,
    state,
    time_zone,
    try_cast(coalesce(transport_miles, 0) as decimal(9, 4)) as transport_miles,
    try_cast(coalesce(billing_pct, 100) as decimal(7, 4)) as billing_pct,
    try_cast(coalesce(terminations, 2) as decimal(7, 4)) as terminations,
    coalesce(effective_date, date '1900-01-01') as effective_date,
    transport_miles as entered_transport_miles,
    billing_pct as entered_billing_pct,
    terminations as entered_terminations,
    source_file,
    source_row,
    row_values,
    typing_problem
from offices
