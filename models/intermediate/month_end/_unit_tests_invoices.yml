version: 2

anchors:
  - &line_types
    input: ref('stg_line_types')
    format: csv
    rows: |
      line_type,invoice_column
      charge,charges
      adjustment,adjustments
      other,other_charges
      late_charge,late_charges

unit_tests:
  - name: payment_is_due_on_the_monday_after_a_weekend
    description: 2014-08-01 was a Friday. A customer's own due_days beat the company's.
    model: int_invoice_drafts
    given:
      - {input: ref('stg_settings'), rows: [{bill_date: "2014-08-01", due_days: 30}]}
      - *line_types
      - input: ref('int_bill_summaries')
        format: csv
        rows: |
          billing_month,customer_id,line_type,amount
          2014-07-01,friday,charge,1.00
          2014-07-01,saturday,charge,1.00
          2014-07-01,sunday,charge,1.00
          2014-07-01,monday,charge,1.00
      - input: ref('stg_accounts')
        format: csv
        rows: |
          customer_id,due_days
          friday,0
          saturday,15
          monday,10
      - {input: ref('stg_cdrs__cic_spans'), rows: []}
      - {input: ref('int_customers'), rows: []}
      - {input: ref('stg_ledger__reopenings'), rows: []}
      - {input: ref('stg_ledger__voided_invoices'), rows: []}
    expect:
      format: csv
      rows: |
        customer_id,due_date
        friday,2014-08-01
        saturday,2014-08-18
        sunday,2014-09-01
        monday,2014-08-11

  - name: an_invoice_counts_reopenings_and_names_the_one_it_replaces
    model: int_invoice_drafts
    given:
      - {input: ref('stg_settings'), rows: [{bill_date: "2014-09-01", due_days: 30}]}
      - *line_types
      - input: ref('int_bill_summaries')
        format: csv
        rows: |
          billing_month,customer_id,line_type,amount
          2014-07-01,alder,charge,10.00
          2014-07-01,alder,adjustment,-2.50
          2014-07-01,birch,charge,1.00
          2014-08-01,alder,charge,4.00
      - input: ref('stg_cdrs__cic_spans')
        format: csv
        rows: |
          cic,customer_id,start_date,end_date
          0101,alder,1900-01-01,9999-12-31
          0202,birch,1900-01-01,2014-07-31
          0202,alder,2014-08-01,9999-12-31
      - input: ref('stg_ledger__reopenings')
        rows: [{billing_month: "2014-07-01", revision: 1}, {billing_month: "2014-07-01", revision: 2}]
      - input: ref('stg_ledger__voided_invoices')
        format: csv
        rows: |
          billing_month,customer_id,revision,invoice_number
          2014-07-01,alder,1,2014-07-alder-1
          2014-07-01,alder,2,2014-07-alder-2
      - {input: ref('stg_accounts'), rows: []}
      - {input: ref('int_customers'), rows: []}
    expect:
      format: csv
      rows: |
        invoice_number,replaces_invoice_number,cics,charges,adjustments,total
        2014-07-alder-3,2014-07-alder-2,0101,10.00,-2.50,7.50
        2014-07-birch-3,,0202,1.00,0.00,1.00
        2014-08-alder-1,,"0101, 0202",4.00,0.00,4.00

  - name: an_invoice_with_a_balance_prints_the_accounts_late_rate_or_the_companys
    description: An account's rate of 0 beats the setting. Any line makes an invoice.
    model: int_invoice_drafts
    given:
      - {input: ref('stg_settings'), rows: [{balances_from: "2014-07-01", late_daily_pct: 0.05}]}
      - *line_types
      - input: ref('int_bill_summaries')
        format: csv
        rows: |
          billing_month,customer_id,line_type,amount
          2014-06-01,alder,charge,1.00
          2014-07-01,alder,other,-2.00
          2014-07-01,alder,late_charge,0.50
          2014-07-01,exempt,late_charge,3.00
      - {input: ref('stg_accounts'), rows: [{customer_id: exempt, late_daily_pct: 0}]}
      - {input: ref('stg_cdrs__cic_spans'), rows: []}
      - {input: ref('int_customers'), rows: []}
      - {input: ref('stg_ledger__reopenings'), rows: []}
      - {input: ref('stg_ledger__voided_invoices'), rows: []}
    expect:
      format: csv
      rows: |
        invoice_number,other_charges,late_charges,total,late_daily_pct
        2014-06-alder-1,0,0,1.00,
        2014-07-alder-1,-2.00,0.50,-1.50,0.05
        2014-07-exempt-1,0,3.00,3.00,0
