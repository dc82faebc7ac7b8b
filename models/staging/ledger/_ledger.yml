version: 2

sources:
  - name: ledger
    description: Copies of the ledger's files, made after their checksums have been verified.
    config:
      enabled: "{{ target.type == 'duckdb' and 'calls' not in var('access_rating_tables', {}) }}"
      meta:
        external_location: "read_parquet('.work/intake/ledger/{name}/*.parquet')"
    tables:
      - {name: months, config: {meta: {columns_of: stg_ledger__months}}}
      - {name: lines, config: {meta: {columns_of: fct_bill_lines}}}
      - {name: totals, config: {meta: {columns_of: stg_ledger__archived_totals}}}

models:
  - name: stg_ledger__months
    columns:
      - {name: billing_month, data_type: date}
      - {name: is_archived, data_type: boolean}
      - {name: totals_checksum, data_type: string, description: Null unless it is archived.}

  - name: stg_ledger__archived_totals
    columns:
      - {name: batch_date, data_type: date}
      - {name: cic, data_type: string}
      - {name: office_code, data_type: string}
      - {name: service, data_type: string}
      - {name: is_ip_end_user, data_type: boolean}
      - {name: is_tandem_routed, data_type: boolean}
      - {name: records, data_type: bigint}
      - {name: total_seconds, data_type: "decimal(21, 6)"}
      - {name: measured_interstate_seconds, data_type: "decimal(21, 6)"}
      - {name: unidentified_seconds, data_type: "decimal(21, 6)"}
