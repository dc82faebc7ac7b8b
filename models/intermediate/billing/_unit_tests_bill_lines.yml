version: 2

unit_tests:
  - name: closed_month_is_billed_from_the_ledger_and_corrected_on_an_open_one
    description: The adjustment names the usage month that it corrects (2.3.11(C)(4)).
    model: int_bill_lines
    given:
      - {input: ref('int_charge_minutes_and_factors'), rows: []}
      - {input: ref('int_billing_calendar'), rows: [{last_closed_month: "2012-03-01", adjustment_month: "2012-04-01"}]}
      - {input: ref('int_adjustments'), rows: [{usage_month: "2012-03-01", amount: -2}]}
      - input: ref('stg_ledger__lines')
        rows: [{billing_month: "2012-03-01", usage_month: "2012-03-01", line_type: charge, amount: 10}]
      - input: ref('int_charges')
        rows: [{usage_month: "2012-03-01", amount: 8}, {usage_month: "2012-04-01", amount: 5}]
    expect:
      format: csv
      rows: |
        billing_month,usage_month,line_type,is_closed,amount
        2012-03-01,2012-03-01,charge,true,10
        2012-04-01,2012-03-01,adjustment,false,-2
        2012-04-01,2012-04-01,charge,false,5
