version: 2

anchors:
  - &as_of {input: ref('int_as_of'), rows: [{as_of_date: "2013-12-31"}]}
  - &limits
    input: ref('stg_tariff_alert_limits')
    rows: [{tariff_id: nh_access_2012, factor: pvu, change_points: 5}]
  - &windows
    input: ref('stg_tariff_pvu_windows')
    format: csv
    rows: |
      tariff_id,service,end_date
      nh_access,terminating,2013-07-01
      nh_access_2012,terminating,9999-12-31
      intrastate_facilities,terminating,9999-12-31
  - &entries
    input: ref('int_factor_entries')
    rows: [{entry_id: row, service: terminating, reason: It is locked.}, {entry_id: row, service: toll_free}]
  - &no_sections {input: ref('stg_tariff_sections'), rows: []}
  - &no_reviews {input: ref('int_review_results'), rows: []}
  - &pvu
    entry_id: row
    tariff_id: nh_access_2012
    factor: pvu
    service: terminating
    pct: 20
    received_date: "2013-10-10"

unit_tests:
  - name: alert_on_a_pvu_more_than_five_points_from_the_one_before
    description: It needs action until a later row, a review or the window's end (2.3.11(C)(3)(k)).
    model: int_alerts_on_submissions
    given:
      - *as_of
      - *windows
      - *entries
      - *no_sections
      - input: ref('stg_tariff_alert_limits')
        rows:
          - {tariff_id: nh_access, factor: pvu, change_points: 5}
          - {tariff_id: nh_access_2012, factor: pvu, change_points: 5}
      - input: ref('int_review_results')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,opened_date
          disputed,nh_access_2012,pvu,terminating,2013-11-01
      - input: ref('int_factor_rulings')
        format: csv
        rows: |
          entry_id,customer_id,tariff_id,factor,service,pct,received_date
          row,moves,nh_access_2012,pvu,terminating,20,2013-01-10
          row,moves,nh_access_2012,pvu,terminating,25,2013-04-10
          row,moves,nh_access_2012,pvu,terminating,31,2013-07-10
          row,moves,nh_access_2012,pvu,terminating,25,2013-10-10
          row,moves,nh_access_2012,pvu,terminating,90,2014-01-10
          row,disputed,nh_access_2012,pvu,terminating,20,2013-01-10
          row,disputed,nh_access_2012,pvu,terminating,60,2013-10-10
          row,window_closed,nh_access,pvu,terminating,20,2013-01-10
          row,window_closed,nh_access,pvu,terminating,60,2013-04-10
    expect:
      format: csv
      rows: |
        kind,customer_id,alert_date,needs_action
        pvu_jump,moves,2013-07-10,false
        pvu_jump,moves,2013-10-10,true
        pvu_jump,disputed,2013-10-10,false
        pvu_jump,window_closed,2013-04-10,false

  - name: alert_on_a_late_or_refused_row
    description: A late one needs action until it is effective, a refused one for three months (2.3.11(A)(3), (C)(5)).
    model: int_alerts_on_submissions
    given:
      - *as_of
      - *limits
      - *windows
      - *entries
      - *no_sections
      - *no_reviews
      - input: ref('int_factor_rulings')
        rows:
          - {<<: *pvu, customer_id: on_time, effective_date: "2013-10-01"}
          - {<<: *pvu, customer_id: waiting, missed_deadline: "2013-10-16", effective_date: "2014-01-01"}
          - {<<: *pvu, customer_id: effective, missed_deadline: "2013-07-16", effective_date: "2013-10-01"}
          - {<<: *pvu, customer_id: lately, refusal: locked, received_date: "2013-10-01"}
          - {<<: *pvu, customer_id: old, refusal: locked, received_date: "2013-09-30", missed_deadline: "2013-07-16"}
    expect:
      format: csv
      rows: |
        kind,customer_id,due_date,needs_action
        late_report,waiting,2014-01-01,true
        late_report,effective,2013-10-01,false
        refused_factor,lately,,true
        refused_factor,old,,false

  - name: alert_on_a_capped_or_undocumented_pvu
    description: A tariff that simply accepts such a PVU raises none (2.3.11(C)(3)(d), 2.3.14(A)(9)).
    model: int_alerts_on_submissions
    given:
      - *as_of
      - *limits
      - *windows
      - *entries
      - *no_sections
      - *no_reviews
      - input: ref('int_factor_rulings')
        rows:
          - {<<: *pvu, customer_id: capped, tariff_id: intrastate_facilities, undocumented_rule: cap, counted_pct: 15}
          - {<<: *pvu, customer_id: within, tariff_id: intrastate_facilities, undocumented_rule: cap, counted_pct: 20}
          - {<<: *pvu, customer_id: undocumented, undocumented_rule: alert, counted_pct: 20}
          - {<<: *pvu, customer_id: accepted, tariff_id: fairpoint, undocumented_rule: accept, counted_pct: 20}
          - {<<: *pvu, customer_id: documented, counted_pct: 20}
    expect:
      format: csv
      rows: |
        kind,customer_id,needs_action
        capped_pvu,capped,true
        undocumented_pvu,within,true
        undocumented_pvu,undocumented,true

  - name: alert_on_a_factor_above_zero_and_below_one
    description: It may be a fraction sent in place of a percentage (1A.1(C)).
    model: int_alerts_on_submissions
    given:
      - *as_of
      - *limits
      - *windows
      - *entries
      - *no_sections
      - *no_reviews
      - input: ref('int_factor_rulings')
        rows:
          - {<<: *pvu, customer_id: zero, pct: 0}
          - {<<: *pvu, customer_id: fraction, pct: 0.4}
          - {<<: *pvu, customer_id: one, pct: 1}
    expect:
      rows:
        - kind: fractional_factor
          customer_id: fraction
          needs_action: true
          message: The terminating PVU of 0.4% is below 1%. Ask whether the customer meant 40%.

  - name: alert_gives_the_day_until_which_work_papers_are_kept
    description: Two years, or one under intrastate_facilities. It never needs action (2.3.11(C)(6), 2.3.14(D)).
    model: int_alerts_on_submissions
    given:
      - *as_of
      - *windows
      - *entries
      - *no_sections
      - *no_reviews
      - input: ref('stg_tariff_alert_limits')
        rows:
          - {tariff_id: nh_access_2012, factor: pvu, retention_years: 2}
          - {tariff_id: intrastate_facilities, factor: pvu, retention_years: 1}
      - input: ref('int_factor_rulings')
        rows:
          - {<<: *pvu, customer_id: two_years}
          - {<<: *pvu, customer_id: one_year, tariff_id: intrastate_facilities}
          - {<<: *pvu, customer_id: piu, factor: piu}
    expect:
      format: csv
      rows: |
        kind,customer_id,due_date,needs_action
        keep_work_papers,two_years,2015-10-10,false
        keep_work_papers,one_year,2014-10-10,false

  - name: alert_on_a_toll_free_piu_sent_while_originating_is_locked
    description: It could get around the lock, so it needs action while the lock lasts (2.3.11(B)).
    model: int_alerts_on_submissions
    given:
      - *as_of
      - *limits
      - *windows
      - *entries
      - *no_sections
      - input: ref('int_review_results')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,resolved_date,latest_through,locked_through
          locked,nh_access,piu,originating,2013-05-10,9999-12-31,2013-12-31
          lapsed,nh_access,piu,originating,2013-02-10,9999-12-31,2013-09-30
          unlocked,nh_access,piu,originating,2013-02-10,9999-12-31,2013-09-30
          other_lock,nh_access,piu,terminating,2013-05-10,9999-12-31,2013-12-31
      - input: ref('int_factor_rulings')
        format: csv
        rows: |
          entry_id,customer_id,tariff_id,factor,service,received_date
          row,locked,nh_access,piu,toll_free,2013-05-09
          row,locked,nh_access,piu,toll_free,2013-12-31
          row,lapsed,nh_access,piu,toll_free,2013-09-30
          row,unlocked,nh_access,piu,toll_free,2013-10-01
          row,other_lock,nh_access,piu,toll_free,2013-10-01
    expect:
      format: csv
      rows: |
        kind,customer_id,alert_date,needs_action
        toll_free_piu_during_lock,locked,2013-12-31,true
        toll_free_piu_during_lock,lapsed,2013-09-30,false
