version: 2

unit_tests:
  - name: new_usage_is_kept_apart_from_changes_to_the_past
    description: The last publication had calls through 10 March.
    model: meta_changes
    given:
      - {input: ref('int_earlier_charge_matches'), rows: [{last_usage_date: "2013-03-10"}]}
      - input: ref('stg_cdrs__daily_usage')
        format: csv
        rows: |
          customer_id,usage_month,usage_date
          new_days,2013-03-01,2013-03-11
          new_days_and_rate,2013-03-01,2013-03-11
          late_calls,2013-03-01,2013-03-10
      - input: ref('int_charge_comparison')
        format: csv
        rows: |
          comparison,customer_id,usage_month,our_rate,other_rate,difference,rate_difference
          earlier_charges,new_month,2013-04-01,0.03,,-30,0
          earlier_charges,new_days,2013-03-01,,0.03,-30,4
          earlier_charges,new_days_and_rate,2013-03-01,0.04,0.03,-50,-10
          earlier_charges,late_calls,2013-03-01,0.03,0.03,-3,0
          earlier_charges,credited,2013-02-01,0.03,0.03,7,0
          earlier_charges,unchanged,2013-02-01,0.03,0.03,0,0
          other_bills,billed_elsewhere,2013-02-01,0.03,0.03,5,0
    expect:
      format: csv
      rows: |
        customer_id,new_usage,past_change,difference
        new_month,30,0,30
        new_days,30,0,30
        new_days_and_rate,40,10,50
        late_calls,0,3,3
        credited,0,-7,-7
