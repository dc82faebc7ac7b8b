version: 2

unit_tests:
  - name: a_negative_invoice_is_not_open_and_an_unapplied_credit_has_no_number
    description: 100 - 30 was invoiced and 80 received, so the open amounts add up to -10.
    model: fct_receivables
    given:
      - {input: ref('int_customers'), rows: []}
      - input: ref('int_kept_invoices')
        rows: [{customer_id: a, invoice_number: jan, total: 100}, {customer_id: a, invoice_number: feb, total: -30}]
      - input: ref('int_applied_receipts')
        format: csv
        rows: |
          customer_id,invoice_number,amount
          a,jan,30
          a,jan,70
          a,,10
      - input: ref('int_disputes')
        format: csv
        rows: |
          kept_invoice_number,amount,is_open
          jan,5,true
          jan,6,true
          jan,7,false
    expect:
      format: csv
      rows: |
        invoice_number,total,paid,disputed,open_amount
        jan,100,100,11,0
        feb,-30,-30,0,0
        ,0,10,0,-10
