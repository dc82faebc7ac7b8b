version: 2

models:
  - name: rpt_cdr_reconciliation
    description: Where every record went. One row for each call file.
    data_tests:
      - holds:
          name: every_record_has_one_state
          arguments:
            conditions:
              states_add_up: records_read = records_rated + records_duplicate + records_unbillable + records_rejected
    columns:
      - &file_name
        name: file_name
        data_type: string
        description: The call file, as a path within cdrs/.
      - name: records_read
        data_type: bigint
        description: All its records. The next four columns add up to this.
      - name: records_rated
        data_type: bigint
        description: Calls that are billed.
      - name: records_duplicate
        data_type: bigint
        description: Records equal to an earlier one. Files count in the order of their names.
      - name: records_unbillable
        data_type: bigint
        description: Calls of zero seconds, not answered, or claimed by no route.
      - name: records_rejected
        data_type: bigint
        description: Records in rpt_rejected_cdrs.
      - name: seconds_rated
        data_type: decimal(18, 6)
        description: The seconds of the rated calls.
      - name: first_call_date
        data_type: date
        description: The day of its first rated call.
      - name: last_call_date
        data_type: date
        description: The day of its last.

  - name: rpt_rejected_cdrs
    description: Records that could not be rated, and why. One row for each.
    columns:
      - *file_name
      - name: line_number
        data_type: bigint
        description: The line of the file on which it starts, or its row in a workbook or Parquet file.
      - name: reason
        data_type: string
        description: Why it was rejected.
      - name: call_date
        data_type: date
        description: Its day, if that could be read.
      - name: cic
        data_type: string
        description: Its CIC, if that could be read.
      - name: end_office
        data_type: string
        description: Its end office, if that could be read.
      - name: values_as_written
        data_type: string
        description: Its values in the order of the standard columns, or the raw line if it could not be split.
