version: 2

models:
  - name: chk_missing_rates
    data_tests: [has_no_bad_rows]
  - name: chk_usage
    data_tests: [has_no_bad_rows]

unit_tests:
  - name: minutes_or_facilities_with_no_rate_fail_the_build
    description: Only a basis that has something to charge needs a rate, and another customer's is none (2.3.12).
    model: chk_missing_rates
    given:
      - {input: ref('stg_facilities'), rows: [{tariff_id: nh_access, element_key: ds1, element: DS-1}]}
      - input: ref('int_rate_schedule')
        rows:
          - &rate {tariff_id: nh_access, period_start: "2012-01-01", facility_element_key: "", rate_basis: intrastate}
          - {<<: *rate, service: terminating}
          - {<<: *rate, service: terminating, rate_basis: interstate, customer_id: birch}
          - {<<: *rate, service: originating, rate_basis: interstate}
          - {<<: *rate, service: facility, facility_element_key: install, unit: once}
      - input: ref('int_billable_quantities')
        rows:
          - &part
            customer_id: alder
            tariff_id: nh_access
            end_office: A
            period_start: "2012-01-01"
            first_date: "2012-06-01"
            service: terminating
            facility_element_key: ""
            interstate: 0
            voip: 1
            other_intrastate: 1
          - {<<: *part, service: originating, other_intrastate: 0}
          - {<<: *part, service: facility, facility_element_key: ds1, voip: 0, end_office: null, facility_id: F1}
    expect:
      rows:
        - problem: >-
            no interstate rate under nh_access for terminating minutes, first needed on 2012-06-01 (customer alder, A)
        - problem: >-
            no intrastate rate under nh_access for the element DS-1 of facilities.csv,
            first needed on 2012-06-01 (customer alder, F1)
