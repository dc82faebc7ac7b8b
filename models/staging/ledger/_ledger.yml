version: 2

models:
  - name: stg_ledger__lines
    description: One row for each line that was billed, with the minutes, factors and rate behind it.
  - name: stg_ledger__months
    description: One row for each closed month.
