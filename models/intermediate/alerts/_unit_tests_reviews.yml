version: 2

anchors:
  - &as_of {input: ref('int_as_of'), rows: [{as_of_date: "2013-12-31"}]}
  - &no_sections {input: ref('stg_tariff_sections'), rows: []}
  - &limits
    input: ref('stg_tariff_alert_limits')
    format: csv
    rows: |
      tariff_id,factor,data_due_days,overstated_points
      nh_access,pvu,15,
      nh_access,piu,30,5

unit_tests:
  - name: data_is_due_in_15_days_for_a_pvu_and_30_for_a_piu
    description: The days count from the request (2.3.11(B), (C)(6)).
    model: int_review_deadlines
    given:
      - *limits
      - *no_sections
      - input: ref('int_review_contests')
        format: csv
        rows: |
          tariff_id,factor,opened_date,data_requested_date
          nh_access,pvu,2013-02-20,2013-03-01
          nh_access,piu,2013-02-20,2013-03-01
    expect:
      rows: [{factor: pvu, data_due_date: "2013-03-16"}, {factor: piu, data_due_date: "2013-03-31"}]

  - name: customer_pays_for_its_own_audit_or_a_piu_overstated_by_five_points
    description: Otherwise the company pays (2.3.11(B), (C)(6)).
    model: int_review_deadlines
    given:
      - *limits
      - *no_sections
      - input: ref('int_review_contests')
        format: csv
        rows: |
          review_id,tariff_id,factor,audit_requested_by,audit_started_date,resolved_date,outcome,contested_pct,resolved_pct
          five_over,nh_access,piu,company,2013-03-01,2013-05-01,audited,60,55
          four_over,nh_access,piu,company,2013-03-01,2013-05-01,audited,60,56
          understated,nh_access,piu,company,2013-03-01,2013-05-01,audited,60,70
          pvu,nh_access,pvu,company,2013-03-01,2013-05-01,audited,60,30
          its_own,nh_access,piu,customer,2013-03-01,2013-05-01,audited,60,60
          still_open,nh_access,piu,company,2013-03-01,,,60,
          withdrawn_undated,nh_access,piu,company,2013-03-01,,withdrawn,60,
          no_audit,nh_access,piu,company,,2013-05-01,agreed,60,30
    expect:
      format: csv
      rows: |
        review_id,audit_paid_by
        five_over,customer
        four_over,company
        understated,company
        pvu,company
        its_own,customer
        still_open,undecided
        withdrawn_undated,company
        no_audit,

  - name: alert_on_data_not_received_by_its_due_date
    description: It needs action until the data comes or the review ends (2.3.11(B), (C)(6)).
    model: int_alerts_on_reviews
    given:
      - *as_of
      - input: ref('int_review_deadlines')
        format: csv
        rows: |
          customer_id,data_due_date,data_received_date,resolved_date,outcome
          on_time,2013-03-16,2013-03-16,,
          a_day_late,2013-03-16,2013-03-17,,
          never_came,2013-03-16,,,
          ended_since,2013-03-16,,2013-05-01,defaulted
          ended_in_time,2013-03-16,,2013-03-16,agreed
          withdrawn_undated,2013-03-16,,,withdrawn
          never_asked,,,,
    expect:
      format: csv
      rows: |
        kind,customer_id,alert_date,due_date,needs_action
        data_overdue,a_day_late,2013-03-17,2013-03-16,false
        data_overdue,never_came,2013-03-17,2013-03-16,true
        data_overdue,ended_since,2013-03-17,2013-03-16,false
        data_overdue,withdrawn_undated,2013-03-17,2013-03-16,false

  - name: alert_that_notice_of_a_designated_piu_is_owed
    description: It needs action through the month after the result (2.3.11(B)).
    model: int_alerts_on_reviews
    given:
      - *as_of
      - input: ref('int_review_deadlines')
        format: csv
        rows: |
          customer_id,outcome,resolved_date,effective_date
          last_month,designated,2013-11-01,2013-12-01
          earlier,designated,2013-10-31,2013-11-01
          agreed,agreed,2013-11-01,2013-12-01
    expect:
      format: csv
      rows: |
        kind,customer_id,due_date,needs_action
        designated_piu_notice,last_month,2013-12-01,true
        designated_piu_notice,earlier,2013-11-01,false

  - name: alert_on_a_review_result_above_zero_and_below_one
    description: It may be a fraction entered in place of a percentage (1A.1(C)).
    model: int_alerts_on_reviews
    given:
      - *as_of
      - input: ref('int_review_deadlines')
        format: csv
        rows: |
          customer_id,outcome,resolved_date,resolved_pct
          zero,agreed,2013-11-01,0
          fraction,agreed,2013-11-01,0.4
          one,agreed,2013-11-01,1
    expect:
      rows: [{kind: fractional_factor, customer_id: fraction, needs_action: true}]

  - name: alert_on_too_many_data_requests_in_a_calendar_year
    description: More than 4 for a PVU, or 1 for a PIU once the customer has complied (2.3.11(B), (C)(6)).
    model: int_alerts_on_reviews
    given:
      - *as_of
      - input: ref('int_review_deadlines')
        format: csv
        rows: |
          review_id,customer_id,factor,requests_per_year,data_requested_date,data_due_date,data_received_date
          last_year,alder,pvu,4,2012-12-31
          first,alder,pvu,4,2013-01-01
          both_directions,alder,pvu,4,2013-02-01
          both_directions,alder,pvu,4,2013-02-01
          third,alder,pvu,4,2013-03-01
          fourth,alder,pvu,4,2013-04-01
          fifth,alder,pvu,4,2013-05-01
          answered,complied,piu,1,2013-01-01,2013-01-31,2013-01-31
          again,complied,piu,1,2013-06-01
          answered_late,failed,piu,1,2013-01-01,2013-01-31,2013-02-01
          again,failed,piu,1,2013-06-01,2013-07-01,2013-06-10
    expect:
      format: csv
      rows: |
        kind,customer_id,alert_date,needs_action
        too_many_data_requests,alder,2013-05-01,true
        too_many_data_requests,complied,2013-06-01,true
        data_overdue,failed,2013-02-01,false

  - name: alert_on_more_than_two_pvu_audits_in_a_calendar_year
    description: It needs action while the review is open (2.3.11(C)(6)).
    model: int_alerts_on_reviews
    given:
      - *as_of
      - input: ref('int_review_deadlines')
        format: csv
        rows: |
          review_id,factor,audits_per_year,audit_started_date,resolved_date
          last_year,pvu,2,2012-12-31,
          first,pvu,2,2013-01-01,
          second,pvu,2,2013-02-01,
          third,pvu,2,2013-03-01,2013-12-31
          fourth,pvu,2,2013-04-01,2014-01-01
    expect:
      format: csv
      rows: |
        kind,alert_date,needs_action
        too_many_audits,2013-03-01,false
        too_many_audits,2013-04-01,true

  - name: alert_that_the_customer_owes_an_audits_cost
    description: For an overstated PIU, in 30 days from the bill; or for an audit that it asked for (2.3.11(B)).
    model: int_alerts_on_reviews
    given:
      - *as_of
      - input: ref('int_review_deadlines')
        rows:
          - &audit
            review_id: R1
            service: terminating
            audit_requested_by: company
            audit_paid_by: customer
            audit_cost: 1200
            audit_bill_due_days: 30
            overstated_points: 5
            audit_started_date: "2013-09-01"
            resolved_date: "2013-11-01"
          - {<<: *audit, review_id: R2, audit_paid_by: company, overstated_points: 4}
          - {<<: *audit, review_id: R3, audit_requested_by: customer, audit_cost: null, resolved_date: null}
          - {<<: *audit, review_id: R4, audit_requested_by: customer, resolved_date: "2013-10-31"}
    expect:
      rows:
        - kind: piu_overstated
          needs_action: true
          message: >-
            Review R1: the terminating PIU was overstated by 5 points.
            Bill the customer the audit cost of $1200.00, due 30 days from receipt.
        - kind: customer_pays_audit
          needs_action: true
          message: "Review R3: the customer asked for an independent audit. See that it pays the cost."
        - kind: customer_pays_audit
          needs_action: false
          message: "Review R4: the customer asked for an independent audit. See that it pays the cost of $1200.00."

  - name: alert_on_overdue_data_does_not_advise_starting_an_audit_that_has_begun
    model: int_alerts_on_reviews
    given:
      - *as_of
      - input: ref('int_review_deadlines')
        format: csv
        rows: |
          review_id,factor,data_requested_date,data_due_date,audit_started_date
          begun,pvu,2013-03-01,2013-03-16,2013-12-31
          planned,pvu,2013-03-01,2013-03-16,2014-01-01
    expect:
      rows:
        - message: >-
            Review begun: the PVU data requested on 2013-03-01 did not come by 2013-03-16. Chase it, or finish the audit
            that began on 2013-12-31.
        - message: >-
            Review planned: the PVU data requested on 2013-03-01 did not come by 2013-03-16. Chase it, or start an audit.
