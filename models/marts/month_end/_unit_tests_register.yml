version: 2

unit_tests:
  - name: the_register_splits_each_revision_by_its_own_lines
    description: A reversal negates every part.
    model: rpt_invoice_register
    given:
      - {input: ref('stg_ledger__months'), rows: [{billing_month: "2026-01-01", revision: 2}]}
      - input: ref('stg_ledger__invoices')
        rows: [{billing_month: "2026-01-01", customer_id: a, revision: 2, other_charges: 32}]
      - input: ref('stg_ledger__voided_invoices')
        rows: [{billing_month: "2026-01-01", customer_id: a, revision: 1, other_charges: 9, voided_date: "2026-02-05"}]
      - input: ref('stg_ledger__voided_lines')
        rows:
          - {billing_month: "2026-01-01", customer_id: a, revision: 1, service: x, jurisdiction: local, amount: 7}
      - input: ref('int_bill_summaries')
        format: csv
        rows: |
          billing_month,customer_id,service,jurisdiction,rate_basis,amount
          2026-01-01,a,terminating,interstate,interstate,1
          2026-01-01,a,originating,intrastate,interstate,2
          2026-01-01,a,terminating,local,local,4
          2026-01-01,a,facility,interstate,interstate,8
          2026-01-01,a,facility,intrastate,intrastate,16
          2026-01-01,a,,,,32
    expect:
      format: csv
      rows: |
        revision,entry_type,interstate_usage,intrastate_usage,local_usage,interstate_facilities,intrastate_facilities,other_charges
        1,invoice,0,0,7,0,0,9
        1,reversal,0,0,-7,0,0,-9
        2,invoice,1,2,4,8,16,32
