version: 2

models:
  - name: stg_cdrs__batches
    description: One row for each file and each local day that it may touch.
  - name: stg_cdrs__classified
    description: >-
      One row for each call record, with its one state and the jurisdiction that its call detail shows (2.3.11(A)(1)).
  - name: stg_cdrs__daily_usage
    description: The rated totals, each with its customer (by CIC) and its tariff (by end office).
  - name: stg_cdrs__duplicates
    description: >-
      One row for each record that equals an earlier one in every field as read, and one with no line_number for each
      batch that has none.
  - name: stg_cdrs__files
    description: One row for each call file.
  - name: stg_cdrs__monthly_floor
    description: One row for each customer, tariff, month and direction, over all end offices, with its floor excess.
  - name: stg_cdrs__records
    description: One row for each call record.
  - name: stg_cdrs__totals
    description: One row for each batch, state, CIC, end office and kind of call.
