version: 2

anchors:
  - &windows
    input: ref('stg_tariff_pvu_windows')
    format: csv
    rows: |
      tariff_id,service,start_date,end_date
      nh_access,terminating,2011-12-29,2013-07-01
      fairpoint,originating,2011-12-29,2012-07-12
      fairpoint,originating,2014-07-01,9999-12-31
      intrastate_facilities,terminating,2014-07-01,9999-12-31
  - &no_reviews {input: ref('int_review_results'), rows: []}

unit_tests:
  - name: pvu_with_no_window_left_is_refused
    description: A window must be open on the day received, or open later. A PIU needs none (2.3.11(C)(3), 1A.1(B)).
    model: int_factor_rulings
    given:
      - *windows
      - *no_reviews
      - input: ref('int_factor_submissions')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,pct,received_date
          last_day,nh_access,pvu,terminating,40,2013-07-01
          day_after,nh_access,pvu,terminating,40,2013-07-02
          between_windows,fairpoint,pvu,originating,40,2013-07-02
          never_a_window,fairpoint,pvu,facility,40,2013-07-02
          piu,nh_access,piu,terminating,40,2013-07-02
    expect:
      format: csv
      rows: |
        customer_id,refusal,counted_pct
        last_day,,40
        day_after,no_window,
        between_windows,,40
        never_a_window,no_window,
        piu,,40

  - name: row_that_would_be_effective_inside_a_lock_is_refused
    description: The lock is that of the result resolved last by the day received (2.3.11(B), (C)(6)(d)).
    model: int_factor_rulings
    given:
      - *windows
      - input: ref('int_review_results')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,resolved_date,latest_through,locked_through
          locked,nh_access,piu,terminating,2012-05-10,9999-12-31,2013-01-01
          released,nh_access,piu,terminating,2012-05-10,2012-06-30,2012-12-31
          released,nh_access,piu,terminating,2012-07-01,9999-12-31,
      - input: ref('int_factor_submissions')
        format: csv
        rows: |
          entry_id,customer_id,tariff_id,factor,service,kind,received_date,effective_date
          before_result,locked,nh_access,piu,terminating,report,2012-05-09,2012-07-01
          on_result_day,locked,nh_access,piu,terminating,order,2012-05-10,2012-06-01
          on_last_day,locked,nh_access,piu,terminating,report,2012-12-05,2013-01-01
          effective_after,locked,nh_access,piu,terminating,report,2012-12-20,2013-01-02
          by_the_company,locked,nh_access,piu,terminating,developed,2012-08-01,2012-09-01
          other_service,locked,nh_access,piu,originating,report,2012-07-05,2012-07-01
          after_next_result,released,nh_access,piu,terminating,report,2012-07-05,2012-07-01
    expect:
      format: csv
      rows: |
        entry_id,refusal
        before_result,
        on_result_day,locked
        on_last_day,locked
        effective_after,
        by_the_company,
        other_service,
        after_next_result,

  - name: undocumented_row_after_a_default_is_refused
    description: Until a documented report or order comes, on or after the day of the default (2.3.11(B)).
    model: int_factor_rulings
    given:
      - *windows
      - input: ref('int_review_results')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,resolved_date,latest_through,requires_documents
          slow,nh_access,piu,terminating,2012-05-10,9999-12-31,true
          prompt,nh_access,piu,terminating,2012-05-10,9999-12-31,true
          agreed,nh_access,piu,terminating,2012-05-10,9999-12-31,false
      - input: ref('int_factor_submissions')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,kind,received_date,documented
          slow,nh_access,piu,terminating,report,2012-05-09,true
          slow,nh_access,piu,terminating,developed,2012-06-01,true
          slow,nh_access,piu,terminating,report,2012-07-05,false
          slow,nh_access,piu,terminating,order,2012-08-05,true
          slow,nh_access,piu,terminating,report,2012-10-05,false
          prompt,nh_access,piu,terminating,report,2012-05-10,true
          prompt,nh_access,piu,terminating,report,2012-07-05,false
          agreed,nh_access,piu,terminating,report,2012-07-05,false
    expect:
      format: csv
      rows: |
        customer_id,received_date,refusal
        slow,2012-05-09,
        slow,2012-06-01,
        slow,2012-07-05,undocumented_after_default
        slow,2012-08-05,
        slow,2012-10-05,
        prompt,2012-05-10,
        prompt,2012-07-05,
        agreed,2012-07-05,

  - name: undocumented_pvu_counts_as_the_lower_of_itself_and_the_cap
    description: A refused row counts as nothing (intrastate_facilities 2.3.14(A)(9)).
    model: int_factor_rulings
    given:
      - *windows
      - *no_reviews
      - input: ref('int_factor_submissions')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,received_date,undocumented_rule,pct,cap_pct
          above,intrastate_facilities,pvu,terminating,2014-07-10,cap,40,20
          below,intrastate_facilities,pvu,terminating,2014-07-10,cap,15,20
          refused,intrastate_facilities,pvu,facility,2014-07-10,cap,40,
    expect:
      rows:
        - {customer_id: above, counted_pct: 20}
        - {customer_id: below, counted_pct: 15}
        - {customer_id: refused, counted_pct: null}

  - name: history_keeps_each_row_with_its_status_and_reason
    description: A refused row is kept too, and an open review has no entry (2.3.11(A)(3), (B), 2.3.14(A)(9)).
    model: int_factor_entries
    given:
      - {input: ref('stg_tariff_sections'), rows: []}
      - input: ref('int_factor_rulings')
        format: csv
        rows: |
          entry_id,pct,counted_pct,refusal,last_review_id,locked_through,missed_deadline
          late,40,40,,,,2012-04-16
          capped,40,20,,,,
          locked,40,,locked,R1,2012-12-31,
      - input: ref('int_review_contests')
        format: csv
        rows: |
          entry_id,review_id,outcome,effective_date
          result,R1,audited,2012-06-01
          open,R2,,
    expect:
      format: csv
      rows: |
        entry_id,status,reason
        late,accepted,"Received after the deadline of 2012-04-16, so it waits for the next quarter."
        capped,capped,"Undocumented, so capped at 20%."
        locked,refused,Review R1 locks this factor through 2012-12-31.
        result,accepted,Review R1 ended as audited.

  - name: result_wins_a_tie_and_then_a_documented_row
    description: Otherwise the later received ranks higher. Refused rows and open reviews claim nothing (2.3.11(B)).
    model: int_factor_claims
    given:
      - {input: ref('chk_factor_timeline'), rows: []}
      - input: ref('int_factor_rulings')
        format: csv
        rows: |
          entry_id,received_date,effective_date,documented,refusal
          a_next_day,2012-05-11,2012-04-01,false,
          c_documented,2012-05-10,2012-07-01,true,
          d_undocumented,2012-05-10,2012-07-01,false,
          refused,2012-05-12,2012-07-01,true,locked
      - input: ref('int_review_contests')
        format: csv
        rows: |
          entry_id,resolved_date,effective_date
          b_result,2012-05-10,2012-06-01
          open,,
    expect:
      format: csv
      rows: |
        entry_id,claim_rank
        d_undocumented,1
        c_documented,2
        b_result,3
        a_next_day,4

  - name: supporting_audit_lifts_the_cap_from_the_contested_day
    description: Later reports still outrank the freed row, until the result is effective (2.3.14(A)(9), (D)(4)).
    model: int_factor_claims
    given:
      - {input: ref('chk_factor_timeline'), rows: []}
      - input: ref('int_factor_rulings')
        format: csv
        rows: |
          customer_id,kind,pct,counted_pct,received_date,effective_date
          supported,report,40,20,2014-07-10,2014-07-01
          supported,report,15,15,2014-10-10,2014-10-01
      - input: ref('int_review_contests')
        rows:
          - &audit
            customer_id: supported
            is_supporting: true
            contested_pct: 40
            contested_counted_pct: 20
            contested_received_date: "2014-07-10"
            contested_from: "2014-08-01"
            resolved_pct: 45
            resolved_date: "2014-11-20"
            effective_date: "2014-12-01"
          - {<<: *audit, customer_id: unsupported, is_supporting: false, resolved_pct: 30}
    expect:
      format: csv
      rows: |
        customer_id,pct_source,pct,start_date,claim_rank
        supported,capped_report,20,2014-07-01,1
        supported,supported_report,40,2014-08-01,2
        supported,report,15,2014-10-01,3
        supported,review,45,2014-12-01,4
        unsupported,review,30,2014-12-01,1

  - name: of_those_effective_the_factor_received_last_is_in_force
    description: It stays until superseded, and one that reaches back displaces earlier ones (2.3.11(A)(3), (C)(5)).
    model: int_factor_spans
    given:
      - {input: ref('int_undisputed_factors'), rows: []}
      - input: ref('int_factor_claims')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,pct,start_date,claim_rank
          alder,nh_access,piu,terminating,10,2012-01-01,1
          alder,nh_access,piu,terminating,20,2012-10-01,2
          alder,nh_access,piu,terminating,30,2012-07-01,3
    expect:
      format: csv
      rows: |
        pct,start_date,end_date
        10,2012-01-01,2012-06-30
        30,2012-07-01,9999-12-31

  - name: hold_beats_every_other_factor
    description: Of two holds the one opened later wins; one with nothing to hold leaves no factor (2.3.11(C)(6)(d)).
    model: int_factor_spans
    given:
      - input: ref('int_undisputed_factors')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,review_id,opened_date,hold_from,hold_through,pct
          one_hold,nh_access,pvu,terminating,R1,2012-05-01,2012-04-01,2012-08-31,10
          two_holds,nh_access,pvu,terminating,R3,2012-05-01,2012-04-01,9999-12-31,
          two_holds,nh_access,pvu,terminating,R2,2012-08-01,2012-07-01,9999-12-31,15
      - input: ref('int_factor_claims')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,pct,pct_source,start_date,claim_rank
          one_hold,nh_access,pvu,terminating,10,report,2012-01-01,1
          one_hold,nh_access,pvu,terminating,60,report,2012-04-01,2
          one_hold,nh_access,pvu,terminating,65,report,2012-07-01,3
          one_hold,nh_access,pvu,terminating,25,review,2012-09-01,4
          two_holds,nh_access,pvu,terminating,60,report,2012-04-01,1
    expect:
      format: csv
      rows: |
        customer_id,pct,pct_source,start_date,end_date
        one_hold,10,report,2012-01-01,2012-03-31
        one_hold,10,hold,2012-04-01,2012-08-31
        one_hold,25,review,2012-09-01,9999-12-31
        two_holds,,hold,2012-04-01,2012-06-30
        two_holds,15,hold,2012-07-01,9999-12-31
