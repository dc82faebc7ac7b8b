version: 2

anchors:
  - &tariffs
    input: ref('stg_tariffs')
    format: csv
    rows: |
      tariff_id,valid_from,valid_through,one_pvu_for_both_directions
      nh_access,1900-01-01,9999-12-31,false
      fairpoint,1900-01-01,9999-12-31,true
  - &outcomes
    input: ref('stg_tariff_review_outcomes')
    format: csv
    rows: |
      tariff_id,factor,outcome,audit_requested_by,effective_from,lock_quarters,lock_months,requires_documents
      nh_access,pvu,agreed,company,quarter_start,,,false
      nh_access,pvu,audited,company,next_month,2,,false
      nh_access,piu,agreed,company,next_month,,,false
      nh_access,piu,defaulted,company,next_month,,,true
      nh_access,piu,designated,company,next_month,,12,false
      nh_access,piu,audited,customer,next_month,2,,false
      nh_access,piu,audited,company,previous_quarter_start,2,,false
      fairpoint,pvu,agreed,company,next_month,,,false

unit_tests:
  - name: pvu_result_is_effective_and_locks_as_its_outcome_says
    description: An agreed PVU follows its tariff; an audited one locks for two quarters (2.3.11(C)(6)(c) and (d)).
    model: int_review_results
    given:
      - *tariffs
      - *outcomes
      - input: ref('stg_factor_reviews')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,opened_date,resolved_date,outcome,audit_requested_by
          agreed,nh_access,pvu,terminating,2012-03-01,2012-05-10,agreed,company
          audited,nh_access,pvu,terminating,2012-03-01,2012-06-30,audited,company
          fairpoint_agreed,fairpoint,pvu,terminating,2012-03-01,2012-05-10,agreed,company
    expect:
      format: csv
      rows: |
        customer_id,service,effective_date,locked_through
        agreed,terminating,2012-04-01,
        audited,terminating,2012-07-01,2012-12-31
        fairpoint_agreed,originating,2012-06-01,
        fairpoint_agreed,terminating,2012-06-01,

  - name: piu_result_is_effective_and_locks_as_its_outcome_says
    description: Only the company's audit reaches back; a designated PIU locks for 12 months (2.3.11(B)).
    model: int_review_results
    given:
      - *tariffs
      - *outcomes
      - input: ref('stg_factor_reviews')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,opened_date,resolved_date,outcome,audit_requested_by
          agreed,nh_access,piu,terminating,2012-03-01,2012-05-10,agreed,company
          defaulted,nh_access,piu,terminating,2012-03-01,2012-05-10,defaulted,company
          designated,nh_access,piu,terminating,2012-03-01,2012-05-10,designated,company
          customer_audit,nh_access,piu,terminating,2012-03-01,2012-05-10,audited,customer
          company_audit,nh_access,piu,terminating,2012-03-01,2012-05-10,audited,company
    expect:
      format: csv
      rows: |
        customer_id,effective_date,locked_through,requires_documents
        agreed,2012-06-01,,false
        defaulted,2012-06-01,,true
        designated,2012-06-01,2013-05-31,false
        customer_audit,2012-06-01,2012-12-31,false
        company_audit,2012-01-01,2012-12-31,false

  - name: open_or_withdrawn_review_sets_no_factor
    description: Nor does it end the time in which an earlier result is the one resolved last (2.3.11(B), (C)(6)).
    model: int_review_results
    given:
      - *tariffs
      - *outcomes
      - input: ref('stg_factor_reviews')
        format: csv
        rows: |
          review_id,tariff_id,factor,service,opened_date,resolved_date,outcome,audit_requested_by,resolved_pct
          first,nh_access,piu,terminating,2012-03-01,2012-05-10,agreed,company,30
          withdrawn,nh_access,piu,terminating,2012-06-01,2012-06-10,withdrawn,company,35
          second,nh_access,piu,terminating,2012-07-01,2012-08-10,agreed,company,40
          open,nh_access,piu,terminating,2012-09-01,,,company,
    expect:
      format: csv
      rows: |
        review_id,resolved_pct,effective_date,latest_through
        first,30,2012-06-01,2012-08-09
        withdrawn,,,
        second,40,2012-09-01,9999-12-31
        open,,,

  - name: contested_factor_is_the_accepted_row_in_force_on_the_contested_day
    description: A PIU review that names no day contests the row in force when it opened (2.3.11(B), (C)(6)).
    model: int_review_contests
    given:
      - input: ref('int_factor_rulings')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,pct,received_date,effective_date,refusal
          alder,nh_access,piu,terminating,10,2012-01-10,2012-01-01,
          alder,nh_access,piu,terminating,20,2012-04-10,2012-04-01,
          alder,nh_access,piu,terminating,30,2012-07-10,2012-07-01,locked
      - input: ref('int_review_results')
        format: csv
        rows: |
          review_id,customer_id,tariff_id,factor,service,opened_date,contested_from
          before_any,alder,nh_access,piu,terminating,2012-08-01,2011-12-31
          day_before,alder,nh_access,piu,terminating,2012-08-01,2012-03-31
          first_day,alder,nh_access,piu,terminating,2012-08-01,2012-04-01
          no_day,alder,nh_access,piu,terminating,2012-08-01,
    expect:
      format: csv
      rows: |
        review_id,contested_pct
        before_any,
        day_before,10
        first_day,20
        no_day,20

  - name: pvu_audit_that_finds_at_least_the_reported_figure_supports_it
    description: The figure is the one reported, not the cap, and a supporting audit holds nothing (2.3.14(D)(4)).
    model: int_review_contests
    given:
      - input: ref('int_factor_rulings')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,pct,counted_pct,effective_date
          alder,intrastate_facilities,pvu,terminating,40,20,2014-07-01
      - input: ref('int_review_results')
        rows:
          - &audit
            review_id: equal
            customer_id: alder
            tariff_id: intrastate_facilities
            factor: pvu
            service: terminating
            contested_from: "2014-07-01"
            audit_started_date: "2014-09-15"
            audit_hold: always
            outcome: audited
            resolved_pct: 40
          - {<<: *audit, review_id: a_point_less, resolved_pct: 39}
          - {<<: *audit, review_id: agreed, outcome: agreed}
    expect:
      format: csv
      rows: |
        review_id,is_supporting,hold_from
        equal,true,
        a_point_less,false,2014-09-01
        agreed,false,2014-09-01

  - name: pvu_audit_holds_until_its_result_is_effective
    description: From the contested day if records are withheld, else by the tariff (2.3.11(C)(6)(d), 2.3.14(D)(4)).
    model: int_review_contests
    given:
      - {input: ref('int_factor_rulings'), rows: []}
      - input: ref('int_review_results')
        format: csv
        rows: |
          review_id,factor,contested_from,audit_started_date,records_withheld,audit_hold,outcome,effective_date
          withheld,pvu,2014-07-01,2014-09-15,true,if_records_withheld,audited,2014-12-01
          cooperates,pvu,2014-07-01,2014-09-15,false,if_records_withheld,,
          always,pvu,2014-07-01,2014-09-15,false,always,,
          always_and_withheld,pvu,2014-07-01,2014-09-15,true,always,,
          no_audit,pvu,2014-07-01,,true,always,,
          withdrawn,pvu,2014-07-01,2014-09-15,true,always,withdrawn,
          piu,piu,2014-07-01,2014-09-15,true,always,,
    expect:
      format: csv
      rows: |
        review_id,hold_from,hold_through
        withheld,2014-07-01,2014-11-30
        cooperates,,9999-12-31
        always,2014-09-01,9999-12-31
        always_and_withheld,2014-07-01,9999-12-31
        no_audit,,9999-12-31
        withdrawn,,9999-12-31
        piu,,9999-12-31

  - name: last_undisputed_factor_skips_every_contested_row
    description: It is taken on the day before the contested usage, and may be a result, or none (2.3.11(C)(6)(d)).
    model: int_undisputed_factors
    given:
      - input: ref('int_factor_claims')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,pct,received_date,documented,start_date,is_result,claim_rank
          alder,nh_access,pvu,terminating,10,2012-01-10,true,2012-01-01,false,1
          alder,nh_access,pvu,terminating,20,2012-04-10,true,2012-04-01,false,2
          alder,nh_access,pvu,terminating,60,2012-07-10,true,2012-07-01,false,3
          alder,nh_access,pvu,terminating,70,2012-10-10,true,2012-10-01,false,4
          birch,nh_access,pvu,terminating,60,2012-04-10,true,2012-04-01,false,1
          birch,nh_access,pvu,terminating,25,2012-04-10,,2012-05-01,true,2
          cedar,nh_access,pvu,terminating,20,2012-04-10,false,2012-04-01,false,1
          cedar,nh_access,pvu,terminating,60,2012-04-10,true,2012-04-01,false,2
      - input: ref('int_review_contests')
        rows:
          - &review
            review_id: mid_quarter
            customer_id: alder
            tariff_id: nh_access
            factor: pvu
            service: terminating
            contested_from: "2012-08-01"
            contested_received_date: "2012-07-10"
            contested_documented: true
            disputes_row: true
          - {<<: *review, review_id: second, contested_from: "2012-10-01", contested_received_date: "2012-10-10"}
          - &april
            <<: *review
            review_id: nothing_before
            customer_id: birch
            contested_from: "2012-04-15"
            contested_received_date: "2012-04-10"
          - {<<: *april, review_id: after_a_result, contested_from: "2012-07-01"}
          - {<<: *april, review_id: withdrawn, customer_id: alder, contested_from: "2012-04-01", disputes_row: false}
          - {<<: *april, review_id: undocumented_twin, customer_id: cedar}
    expect:
      format: csv
      rows: |
        review_id,pct
        mid_quarter,20
        second,20
        nothing_before,
        after_a_result,25
        withdrawn,10
        undocumented_twin,20
