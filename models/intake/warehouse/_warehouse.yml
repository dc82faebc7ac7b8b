version: 2

models:
  - name: warehouse_call_file_days
    description: One row for each date in a warehouse's call table, and each kind of clock.
  - name: warehouse_call_files
    description: One row for each date in a warehouse's call table, which is reconciled as a file would be.
  - name: warehouse_calls
    description: One row for each row of a warehouse's call table, in the shape that the intake gives a file's records.
