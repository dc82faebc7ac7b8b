version: 2

unit_tests:
  - name: alerts_are_those_that_had_arisen_by_the_as_of_date
    description: Of every topic. Data that is not yet due raises none, and a receipt does not wait (2.3.11(B), (C)(6)).
    model: rpt_alerts
    given:
      - {input: ref('int_as_of'), rows: [{as_of_date: "2013-12-31"}]}
      - {input: ref('int_alerts_on_submissions'), rows: [{kind: pvu_jump, alert_date: "2013-10-10"}]}
      - {input: ref('int_alerts_on_stale_pius'), rows: [{kind: stale_piu, alert_date: "2013-07-10"}]}
      - {input: ref('int_alerts_on_developed_pius'), rows: [{kind: developed_piu, alert_date: "2013-12-31"}]}
      - {input: ref('int_alerts_on_federal_caps'), rows: [{kind: federal_cap, alert_date: "2013-12-31"}]}
      - {input: ref('int_alerts_on_floor_excess'), rows: [{kind: floor_excess, alert_date: "2013-12-31"}]}
      - {input: ref('int_alerts_on_company_factors'), rows: [{kind: unused_election, alert_date: "2012-01-01"}]}
      - {input: ref('int_alerts_on_rates'), rows: [{kind: rates_not_at_parity, alert_date: "2013-07-02"}]}
      - {input: ref('int_alerts_on_adjustments'), rows: [{kind: old_adjustment, alert_date: "2013-12-31"}]}
      - {input: ref('int_alerts_on_accounts'), rows: [{kind: equal_receipts, alert_date: "2014-02-01"}]}
      - input: ref('int_alerts_on_reviews')
        rows: [{kind: too_many_audits, alert_date: "2013-04-01"}, {kind: data_overdue, alert_date: "2014-01-01"}]
    expect:
      rows:
        - {kind: pvu_jump}
        - {kind: stale_piu}
        - {kind: floor_excess}
        - {kind: developed_piu}
        - {kind: federal_cap}
        - {kind: unused_election}
        - {kind: too_many_audits}
        - {kind: rates_not_at_parity}
        - {kind: old_adjustment}
        - {kind: equal_receipts}

  - name: a_charged_input_is_still_in_its_seed_however_it_is_spelt
    model: meta_charged_inputs
    given:
      - {input: ref('dim_customer_rates'), rows: []}
      - {input: ref('int_charge_summaries'), rows: []}
      - {input: ref('int_charges'), rows: []}
      - input: ref('int_bill_summaries')
        format: csv
        rows: |
          is_closed,customer_id,tariff_id,element,amount
          true,alder,t,Local Switching,30
          true,birch,t,common_line,5
          true,birch,t,common_line,-5
          false,birch,t,common_line,9
      - input: ref('stg_ledger__lines')
        rows: [{facility_id: F1, amount: 100}, {charge_id: C1, amount: -7}, {charge_id: C2, amount: 8}]
      - {input: ref('stg_rates'), rows: [{tariff_id: t, element_key: localswitching}]}
      - {input: ref('stg_facilities'), rows: [{facility_id: f1}]}
      - {input: ref('stg_other_charges'), rows: [{charge_id: c1}]}
      - {input: ref('stg_customers'), rows: [{customer_id: Alder}]}
    expect:
      format: csv
      rows: |
        kind,input_key,is_in_seed,billed_amount
        element,t|localswitching,true,30
        element,t|commonline,false,0
        facility,f1,true,100
        other_charge,c1,true,-7
        other_charge,c2,false,8
        customer,alder,true,30
        customer,birch,false,0
