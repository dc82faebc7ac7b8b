version: 2

unit_tests:
  - name: payment_is_due_on_the_monday_after_a_weekend
    description: 2014-08-01 was a Friday. A customer's own due_days beat the company's.
    model: int_invoice_drafts
    given:
      - {input: ref('stg_settings'), rows: [{bill_date: "2014-08-01", due_days: 30}]}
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
      - {input: ref('stg_ledger__reopenings'), rows: [{billing_month: "2014-07-01", revision: 2}]}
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
