version: 2

unit_tests:
  - name: each_kind_of_minute_with_a_quantity_has_its_own_line
    description: VoIP minutes stay intrastate at interstate rates. No quantity makes no line (2.3.12).
    model: int_charges
    given:
      - input: ref('int_priced_quantities')
        format: csv
        rows: |
          element,jurisdiction,rate_basis,rate,weight,divisor,counted
          transport,interstate,interstate,0.01,2,60,6000
          transport,intrastate,interstate,0.01,2,60,12000
          transport,intrastate,intrastate,0.03,2,60,18000
          transport,local,local,0.0007,2,60,0
          zero_miles,intrastate,intrastate,0.03,0,60,18000
    expect:
      format: csv
      rows: |
        jurisdiction,rate_basis,quantity,amount
        interstate,interstate,200,2.00
        intrastate,interstate,400,4.00
        intrastate,intrastate,600,18.00

  - name: amount_is_rounded_once_half_up_to_the_cent
    description: Two spans at one rate are one line, so 0.4 and 0.4 of a cent make one (2.3.12).
    model: int_charges
    given:
      - input: ref('int_priced_quantities')
        format: csv
        rows: |
          element,period_start,rate_basis,rate,weight,divisor,counted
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
    description: >-
      460 VoIP minutes at 3 cents less 1. The floor keeps 100 minutes at 3 cents, of which 40 would have been local, at a
      quarter of a cent, and 60 at 1 cent (2.3.11(A)(5), (C)(3), 2.3.12).
    model: int_rule_impact
    given:
      - input: ref('int_priced_quantities')
        format: csv
        rows: |
          minute_kind,rate_basis,rate,weight,divisor,voip,floor_gain,floor_local
          interstate,interstate,0.01,1,60,27600,6000,2400
          voip,interstate,0.01,1,60,27600,6000,2400
          other_intrastate,intrastate,0.03,1,60,27600,6000,2400
          local,local,0.0025,1,60,27600,6000,2400
    expect:
      rows: [{pvu_cost: 9.20, floor_gain: 2.30, has_both_rates: true}]
