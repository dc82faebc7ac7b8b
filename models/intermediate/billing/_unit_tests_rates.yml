version: 2

unit_tests:
  - name: rate_is_in_force_until_its_elements_next_row
    description: Two rates for one element and day fail the build (2.3.12).
    model: int_rate_spans
    given:
      - input: ref('stg_rates')
        format: csv
        rows: |
          service,element,effective_date
          both,switching,2012-01-01
          terminating,switching,2012-06-16
          terminating,common_line,2012-03-01
          facility,ds1,2012-01-01
          facility,ds1,2012-01-01
    expect:
      format: csv
      rows: |
        service,element,end_date,problem
        originating,switching,9999-12-31,
        terminating,switching,2012-06-15,
        terminating,switching,9999-12-31,
        terminating,common_line,9999-12-31,
        facility,ds1,2011-12-31,two rates for one element and day
        facility,ds1,9999-12-31,two rates for one element and day

  - name: rate_periods_cover_all_days_of_a_tariff_that_has_rates
    description: Days before its first rate have one too, so that their minutes are missed (2.3.12).
    model: int_rate_periods
    given:
      - input: ref('int_rate_spans')
        format: csv
        rows: |
          tariff_id,effective_date
          nh_access,2012-01-01
          nh_access,2012-06-16
          fairpoint,2012-03-01
    expect:
      format: csv
      rows: |
        tariff_id,period_start,period_end
        nh_access,1900-01-01,2011-12-31
        nh_access,2012-01-01,2012-06-15
        nh_access,2012-06-16,9999-12-31
        fairpoint,1900-01-01,2012-02-29
        fairpoint,2012-03-01,9999-12-31

  - name: toll_free_takes_originatings_rate_where_it_has_none
    description: Element by element, and only among the rates in force (2.3.12).
    model: int_rate_schedule
    given:
      - input: ref('int_rate_periods')
        rows: [{tariff_id: nh_access, period_start: "2012-06-16"}]
      - input: ref('int_rate_spans')
        format: csv
        rows: |
          tariff_id,service,element,effective_date,end_date,rate
          nh_access,originating,switching,2012-01-01,9999-12-31,0.03
          nh_access,toll_free,switching,2012-01-01,9999-12-31,0.01
          nh_access,originating,common_line,2012-01-01,9999-12-31,0.02
          nh_access,toll_free,common_line,2012-07-01,9999-12-31,0.05
          nh_access,terminating,surcharge,2012-01-01,9999-12-31,0.04
    expect:
      format: csv
      rows: |
        service,element,rate
        originating,switching,0.03
        originating,common_line,0.02
        toll_free,switching,0.01
        toll_free,common_line,0.02
        terminating,surcharge,0.04

  - name: minutes_or_facilities_with_no_rate_fail_the_build
    description: Only a basis that has something to charge needs a rate (2.3.12).
    model: int_missing_rates
    given:
      - input: ref('int_rate_schedule')
        rows:
          - &rate {tariff_id: nh_access, period_start: "2012-01-01", element_code: "", rate_basis: intrastate}
          - {<<: *rate, service: terminating}
          - {<<: *rate, service: originating, rate_basis: interstate}
          - {<<: *rate, service: facility, element_code: install, unit: once}
      - input: ref('int_billable_parts')
        rows:
          - &part
            customer_id: alder
            tariff_id: nh_access
            end_office: A
            period_start: "2012-01-01"
            first_date: "2012-06-01"
            service: terminating
            element_code: ""
            interstate: 0
            voip: 1
            other_intrastate: 1
          - {<<: *part, service: originating, other_intrastate: 0}
          - {<<: *part, service: facility, element_code: ds1, voip: 0, end_office: null, facility_id: F1}
    expect:
      rows:
        - problem: >-
            no interstate rate under nh_access for terminating minutes, first needed on 2012-06-01 (customer alder, A)
        - problem: >-
            no intrastate rate under nh_access for the element ds1 of facilities.csv,
            first needed on 2012-06-01 (customer alder, F1)
