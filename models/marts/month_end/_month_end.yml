version: 2

models:
  - name: dim_billing_months
    description: Which months are closed. One row for each month that is closed, or has minutes or pending lines.
    columns:
      - name: billing_month
        data_type: date
        description: The first day of the month.
      - name: is_closed
        data_type: boolean
        description: True if it is in the ledger.
      - name: as_of_date
        data_type: date
        description: The day up to which facilities were charged, and at which alerts were judged.
