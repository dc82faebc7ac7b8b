version: 2

unit_tests:
  - name: alerts_are_those_that_had_arisen_by_the_as_of_date
    description: Of every topic. Data that is not yet due raises none (2.3.11(B), (C)(6)).
    model: rpt_alerts
    given:
      - {input: ref('int_as_of'), rows: [{as_of_date: "2013-12-31"}]}
      - {input: ref('int_alerts_on_submissions'), rows: [{kind: pvu_jump, alert_date: "2013-10-10"}]}
      - {input: ref('int_alerts_on_stale_pius'), rows: [{kind: stale_piu, alert_date: "2013-07-10"}]}
      - {input: ref('int_alerts_on_usage'), rows: [{kind: floor_excess, alert_date: "2013-12-31"}]}
      - {input: ref('int_alerts_on_company_factors'), rows: [{kind: unused_election, alert_date: "2012-01-01"}]}
      - {input: ref('int_alerts_on_rates'), rows: [{kind: rates_not_at_parity, alert_date: "2013-07-02"}]}
      - {input: ref('int_alerts_on_adjustments'), rows: [{kind: old_adjustment, alert_date: "2013-12-31"}]}
      - input: ref('int_alerts_on_reviews')
        rows: [{kind: too_many_audits, alert_date: "2013-04-01"}, {kind: data_overdue, alert_date: "2014-01-01"}]
    expect:
      rows:
        - {kind: pvu_jump}
        - {kind: stale_piu}
        - {kind: floor_excess}
        - {kind: unused_election}
        - {kind: too_many_audits}
        - {kind: rates_not_at_parity}
        - {kind: old_adjustment}
