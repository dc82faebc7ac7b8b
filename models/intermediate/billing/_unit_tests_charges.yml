version: 2

unit_tests:
  - name: voip_minutes_stay_intrastate_and_are_charged_interstate_rates
    description: Interstate and VoIP parts take interstate rates, the rest intrastate; no quantity, no line (2.3.12).
    model: int_charges
    given:
      - input: ref('int_priced_quantities')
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
    model: int_charges
    given:
      - input: ref('int_priced_quantities')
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
