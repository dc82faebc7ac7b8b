version: 2

unit_tests:
  - name: difference_is_split_to_the_cent_into_quantity_and_rate
    description: The extra quantity is valued at our rate, or our average, and the rate's part is the rest.
    model: int_charge_comparison
    given:
      - {input: ref('int_earlier_charge_matches'), rows: []}
      - input: ref('int_other_bill_matches')
        format: csv
        rows: |
          match_key,origin,quantity,rate,amount
          both_differ,ours,1000,0.03,30
          both_differ,other,1100.5,0.04,44.02
          both_differ,no_pvu,,0.03,9
          rate_alone,ours,1000,0.03,30
          rate_alone,other,1000,,40
          quantity_alone,ours,1000.2,0.03,30.01
          quantity_alone,other,900.4,0.03,27.01
          implied_quantity,ours,1000,0.03,30
          implied_quantity,other,,0.04,48
          average,ours,1000,0.03,30
          average,ours,1000,0.01,10
          average,other,2100,0.03,63
          a_total,ours,1000,0.03,30
          a_total,other,,,31
          free,ours,1000,0.03,30
          free,other,,0,0
          only_ours,ours,1000,0.03,30
          only_theirs,other,,,5
    expect:
      format: csv
      rows: |
        match_key,difference,quantity_difference,rate_difference
        both_differ,14.02,3.02,11
        rate_alone,10,0,10
        quantity_alone,-3,-3,0
        implied_quantity,18,6,12
        average,23,2,21
        a_total,1,,
        free,-30,0,-30
        only_ours,-30,-30,0
        only_theirs,5,5,0

  - name: known_mistakes_move_each_part_at_its_own_rate
    description: >-
      Of 6,000 seconds of floor excess at a PIU of 50 and a PVU of 40, 3,000 would be interstate, of which 1,800 are at
      intrastate rates now. The earlier rate is the one before this rate's own last change.
    model: int_bill_mistakes
    given:
      - {input: ref('stg_other_bills'), rows: [{customer_id: alder, usage_month: "2013-03-01"}]}
      - input: ref('int_rate_schedule')
        format: csv
        rows: |
          tariff_id,service,element,rate_basis,period_start,rate
          nh_access,terminating,switching,interstate,2013-02-01,0.01
          nh_access,terminating,switching,intrastate,2011-01-01,0.09
          nh_access,terminating,switching,intrastate,2012-01-01,0.05
          nh_access,terminating,switching,intrastate,2013-01-01,0.03
          nh_access,terminating,switching,intrastate,2013-02-01,0.03
      - input: ref('int_priced_quantities')
        rows:
          - &part
            customer_id: alder
            usage_month: "2013-03-01"
            tariff_id: nh_access
            service: terminating
            element: switching
            period_start: "2013-02-01"
            rate_basis: interstate
            rate: 0.01
            weight: 1
            divisor: 60
            minute_kind: interstate
            jurisdiction: interstate
            counted: 60000
            voip: 24000
            floor_local: 0
            floor_interstate: 3000
            floor_gain: 1800
          - {<<: *part, minute_kind: voip, jurisdiction: intrastate, counted: 24000}
          - <<: *part
            minute_kind: other_intrastate
            jurisdiction: intrastate
            rate_basis: intrastate
            rate: 0.03
            counted: 36000
          - {<<: *part, customer_id: not_on_the_other_bill}
    expect:
      rows:
        - {mistake: no_pvu, mistake_detail: "", jurisdiction: intrastate, rate_basis: interstate, amount: -4}
        - {mistake: no_pvu, mistake_detail: "", jurisdiction: intrastate, rate_basis: intrastate, amount: 12}
        - {mistake: no_floor, mistake_detail: "", jurisdiction: interstate, rate_basis: interstate, amount: 0.5}
        - {mistake: no_floor, mistake_detail: "", jurisdiction: intrastate, rate_basis: interstate, amount: -0.2}
        - {mistake: no_floor, mistake_detail: "", jurisdiction: intrastate, rate_basis: intrastate, amount: -0.9}
        - &rate {mistake: earlier_rate, mistake_detail: "", jurisdiction: intrastate, rate_basis: intrastate, amount: 12}
        - {<<: *rate, mistake_detail: " 2013-01-01"}
        - {<<: *rate, mistake_detail: " 2013-01-01, for switching"}
