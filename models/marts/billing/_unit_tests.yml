version: 2

unit_tests:
  - name: voip_minutes_stay_intrastate_and_are_charged_interstate_rates
    description: Interstate and VoIP parts take interstate rates, the rest intrastate; no quantity, no line (2.3.12).
    model: fct_charges
    given:
      - input: ref('int_priced_parts')
        format: csv
        rows: |
          element,rate_basis,rate,weight,divisor,interstate,voip,other_intrastate
          transport,interstate,0.01,2,60,6000,12000,18000
          transport,intrastate,0.03,2,60,6000,12000,18000
          zero_miles,intrastate,0.03,0,60,6000,12000,18000
    expect:
      format: csv
      rows: |
        jurisdiction,rate_basis,quantity,amount
        interstate,interstate,200,2.00
        intrastate,interstate,400,4.00
        intrastate,intrastate,600,18.00

  - name: amount_is_rounded_once_half_up_to_the_cent
    description: Two spans at one rate are one line, so 0.4 and 0.4 of a cent make one (2.3.12).
    model: fct_charges
    given:
      - input: ref('int_priced_parts')
        format: csv
        rows: |
          element,period_start,rate_basis,rate,weight,divisor,other_intrastate
          on_the_half,2012-06-01,intrastate,0.025,1,60,60
          below_the_half,2012-06-01,intrastate,0.02499999,1,60,60
          inexact_in_binary,2012-06-01,intrastate,1.005,1,60,60
          two_spans,2012-06-01,intrastate,0.004,1,60,60
          two_spans,2012-06-16,intrastate,0.004,1,60,60
          largest,2012-06-01,intrastate,999998.99999999,10000,60,600000000000.0003
    expect:
      format: csv
      rows: |
        element,amount
        on_the_half,0.03
        below_the_half,0.02
        inexact_in_binary,1.01
        two_spans,0.01
        largest,99999899999999049999.95

  - name: pvu_cost_and_floor_gain_are_priced_at_the_gap_between_rates
    description: 460 VoIP minutes and 100 that the floor moved, at 3 cents less 1 (2.3.11(A)(5), (C)(3), 2.3.12).
    model: fct_rule_impact
    given:
      - input: ref('int_priced_parts')
        format: csv
        rows: |
          rate_basis,rate,weight,divisor,voip,floor_gain
          interstate,0.01,1,60,27600,6000
          intrastate,0.03,1,60,27600,6000
    expect:
      rows: [{pvu_cost: 9.20, floor_gain: 2.00, has_both_rates: true}]

  - name: closed_month_is_billed_from_the_ledger_and_corrected_on_an_open_one
    description: The adjustment names the usage month that it corrects (2.3.11(C)(4)).
    model: fct_bill_lines
    given:
      - {input: ref('int_charge_support'), rows: []}
      - {input: ref('int_billing_calendar'), rows: [{last_closed_month: "2012-03-01", adjustment_month: "2012-04-01"}]}
      - {input: ref('int_adjustments'), rows: [{usage_month: "2012-03-01", amount: -2}]}
      - input: ref('stg_ledger__lines')
        rows: [{billing_month: "2012-03-01", usage_month: "2012-03-01", line_type: charge, amount: 10}]
      - input: ref('fct_charges')
        rows: [{usage_month: "2012-03-01", amount: 8}, {usage_month: "2012-04-01", amount: 5}]
    expect:
      format: csv
      rows: |
        billing_month,usage_month,line_type,is_closed,amount
        2012-03-01,2012-03-01,charge,true,10
        2012-04-01,2012-03-01,adjustment,false,-2
        2012-04-01,2012-04-01,charge,false,5

  - name: customer_month_counts_each_minute_and_dollar_once
    description: Minutes do not repeat with the lines, and a month of facilities alone has a row (2.3.12).
    model: fct_customer_months
    given:
      - {input: ref('int_customers'), rows: [{customer_id: alder}]}
      - input: ref('int_facility_parts')
        rows: [{customer_id: alder, usage_month: "2012-03-01"}, {customer_id: alder, usage_month: "2012-04-01"}]
      - input: ref('fct_rated_minutes')
        format: csv
        rows: |
          customer_id,usage_month,direction,total_mou
          alder,2012-03-01,originating,400
          alder,2012-03-01,terminating,600
      - input: ref('fct_charges')
        format: csv
        rows: |
          customer_id,usage_month,service,jurisdiction,rate_basis,amount
          alder,2012-03-01,originating,interstate,interstate,4
          alder,2012-03-01,terminating,intrastate,interstate,1
          alder,2012-03-01,terminating,intrastate,intrastate,15
          alder,2012-03-01,facility,intrastate,intrastate,10
          alder,2012-04-01,facility,intrastate,intrastate,10
    expect:
      format: csv
      rows: |
        usage_month,total_mou,terminating_mou,revenue,usage_revenue,intrastate_revenue,voip_revenue,revenue_per_mou
        2012-03-01,1000,600,30,20,26,1,0.03
        2012-04-01,0,0,10,0,10,0,
