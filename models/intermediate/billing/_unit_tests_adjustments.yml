version: 2

anchors:
  - &closed_through_march
    input: ref('stg_ledger__months')
    rows: [{billing_month: "2012-02-01"}, {billing_month: "2012-03-01"}]

unit_tests:
  - name: adjustments_go_on_the_first_open_month
    description: A closed bill never changes (2.3.11(C)(4)).
    model: int_billing_calendar
    overrides: {vars: {access_rating_post_adjustments: monthly}}
    given: [*closed_through_march]
    expect:
      rows: [{last_closed_month: "2012-03-01", adjustment_month: "2012-04-01"}]

  - name: quarterly_adjustments_wait_for_the_quarters_last_month
    description: The company may choose this (2.3.11(C)(4)(c)).
    model: int_billing_calendar
    overrides: {vars: {access_rating_post_adjustments: quarterly}}
    given: [*closed_through_march]
    expect:
      rows: [{last_closed_month: "2012-03-01", adjustment_month: "2012-06-01"}]

  - name: difference_in_a_closed_month_is_adjusted_once
    description: What was billed includes earlier adjustments, and a vanished line is credited (2.3.11(C)(4)).
    model: int_charge_differences
    given:
      - {input: ref('int_billing_calendar'), rows: [{last_closed_month: "2012-03-01"}]}
      - input: ref('fct_charges')
        format: csv
        rows: |
          customer_id,usage_month,quantity,amount
          changed,2012-03-01,800,8.00
          already_adjusted,2012-02-01,800,8.00
          late_calls,2012-02-01,100,1.00
          open_month,2012-04-01,100,1.00
      - input: ref('stg_ledger__lines')
        format: csv
        rows: |
          customer_id,line_type,usage_month,quantity,amount
          changed,charge,2012-03-01,1000,10.00
          already_adjusted,charge,2012-02-01,1000,10.00
          already_adjusted,adjustment,2012-02-01,-200,-2.00
          vanished,charge,2012-02-01,500,5.00
    expect:
      format: csv
      rows: |
        customer_id,usage_month,quantity,amount
        changed,2012-03-01,-200,-2.00
        late_calls,2012-02-01,100,1.00
        vanished,2012-02-01,-500,-5.00

  - name: adjustment_says_whether_minutes_factor_or_rate_changed
    description: Against what was billed last for that usage (2.3.11(C)(4)).
    model: int_adjustments
    given:
      - input: ref('int_charge_differences')
        format: csv
        rows: |
          customer_id,usage_month,tariff_id,service,element,unit,rate_basis,rate
          late_calls,2012-01-01,nh_access,terminating,switching,minute,intrastate,0.03
          new_piu,2012-01-01,nh_access,terminating,switching,minute,intrastate,0.03
          new_pvu,2012-01-01,nh_access,terminating,switching,minute,intrastate,0.03
          new_rate,2012-01-01,nh_access,terminating,switching,minute,intrastate,0.03
          calls_and_rate,2012-01-01,nh_access,terminating,switching,minute,intrastate,0.04
      - input: ref('int_rate_schedule')
        format: csv
        rows: |
          tariff_id,service,element,unit,rate_basis,rate,period_start,period_end
          nh_access,terminating,switching,minute,intrastate,0.03,2012-01-01,9999-12-31
      - input: ref('stg_ledger__lines')
        format: csv
        rows: |
          customer_id,usage_month,tariff_id,service,billing_month,total_mou,piu_pct,pvu_pct,usage_checksum
          late_calls,2012-01-01,nh_access,terminating,2012-01-01,900,50,10,first
          late_calls,2012-01-01,nh_access,terminating,2012-02-01,1000,50,10,billed
          new_piu,2012-01-01,nh_access,terminating,2012-01-01,1000,50,10,billed
          new_pvu,2012-01-01,nh_access,terminating,2012-01-01,1000,50,10,billed
          new_rate,2012-01-01,nh_access,terminating,2012-01-01,1000,50,10,billed
          calls_and_rate,2012-01-01,nh_access,terminating,2012-01-01,1000,50,10,billed
      - input: ref('int_charge_support')
        format: csv
        rows: |
          customer_id,usage_month,tariff_id,service,total_mou,piu_pct,pvu_pct,usage_checksum
          late_calls,2012-01-01,nh_access,terminating,1200,50,10,today
          new_piu,2012-01-01,nh_access,terminating,1000,30,10,billed
          new_pvu,2012-01-01,nh_access,terminating,1000,50,46,billed
          new_rate,2012-01-01,nh_access,terminating,1000,50,10,billed
          calls_and_rate,2012-01-01,nh_access,terminating,1200,50,10,today
    expect:
      format: csv
      rows: |
        customer_id,adjustment_reason,adjustment_detail
        late_calls,minutes,minutes 1000 to 1200
        new_piu,factor,PIU 50 to 30
        new_pvu,factor,PVU 10 to 46
        new_rate,rate,rate or its dates corrected
        calls_and_rate,"minutes, rate",minutes 1000 to 1200; rate or its dates corrected
