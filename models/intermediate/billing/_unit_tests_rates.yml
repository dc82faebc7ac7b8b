version: 2

anchors:
  - &tariffs
    input: ref('stg_tariffs')
    format: csv
    rows: |
      tariff_id,valid_from,valid_through,toll_free_rates
      nh_access,1900-01-01,2012-03-31,borrowed
      nh_access,2012-04-01,9999-12-31,borrowed
      fairpoint,1900-01-01,2021-06-30,borrowed
      fairpoint,2021-07-01,9999-12-31,own

unit_tests:
  - name: element_is_shown_as_last_billed_or_else_as_its_earliest_rate
    description: Case, spaces and punctuation do not make another element. Of a tie, the one that sorts last (2.3.12).
    model: int_elements
    given:
      - {input: ref('chk_seeds'), rows: []}
      - input: ref('int_billed_elements')
        format: csv
        rows: |
          tariff_id,billing_month,element
          billed,2012-01-01,local_switching
          billed,2012-02-01,Local Switching
      - input: ref('stg_rates')
        format: csv
        rows: |
          tariff_id,effective_date,element
          billed,2010-01-01,local-switching
          unbilled,2010-01-01,LOCAL_SWITCHING
          unbilled,2010-01-01,Local switching
          unbilled,2011-01-01,local_switching
    expect:
      format: csv
      rows: |
        tariff_id,spelling,element
        billed,local_switching,Local Switching
        billed,Local Switching,Local Switching
        billed,local-switching,Local Switching
        unbilled,LOCAL_SWITCHING,Local switching
        unbilled,Local switching,Local switching
        unbilled,local_switching,Local switching

  - name: rate_is_in_force_until_its_end_or_the_next_row_of_its_series
    description: Whichever comes first. A customer's own rates are a series apart (2.3.12).
    model: int_rate_spans
    given:
      - input: ref('int_elements')
        format: csv
        rows: |
          tariff_id,spelling,element
          nh_access,switching,switching
          nh_access,Switching,switching
          nh_access,common_line,common_line
      - input: ref('stg_rates')
        format: csv
        rows: |
          tariff_id,service,element,customer_id,effective_date,end_date
          nh_access,both,switching,,2012-01-01,2012-12-31
          nh_access,terminating,Switching,,2012-06-16,9999-12-31
          nh_access,terminating,switching,alder,2012-02-01,9999-12-31
          nh_access,terminating,common_line,,2012-03-01,2012-03-31
    expect:
      format: csv
      rows: |
        service,element,customer_id,end_date
        originating,switching,,2012-12-31
        terminating,switching,,2012-06-15
        terminating,switching,,9999-12-31
        terminating,switching,alder,9999-12-31
        terminating,common_line,,2012-03-31

  - name: rate_periods_cover_all_days_of_a_tariff_that_has_rates
    description: Days with no rate have one too, so that their minutes are missed (2.3.12).
    model: int_rate_periods
    given:
      - *tariffs
      - input: ref('int_rate_spans')
        format: csv
        rows: |
          tariff_id,customer_id,effective_date,end_date
          nh_access,,2012-01-01,9999-12-31
          nh_access,alder,2012-06-16,2012-06-30
          fairpoint,,2012-03-01,9999-12-31
    expect:
      format: csv
      rows: |
        tariff_id,customer_id,period_start,period_end
        nh_access,,1900-01-01,2011-12-31
        nh_access,,2012-01-01,9999-12-31
        nh_access,alder,1900-01-01,2011-12-31
        nh_access,alder,2012-01-01,2012-06-15
        nh_access,alder,2012-06-16,2012-06-30
        nh_access,alder,2012-07-01,9999-12-31
        fairpoint,,1900-01-01,2012-02-29
        fairpoint,,2012-03-01,2021-06-30
        fairpoint,,2021-07-01,9999-12-31

  - name: own_rate_beats_the_general_one_and_toll_free_borrows_until_it_has_a_row
    description: Element by element. An ended toll-free row, general or the customer's, stops the borrowing (2.3.12).
    model: int_rate_schedule
    given:
      - *tariffs
      - input: ref('int_rate_periods')
        rows:
          - {tariff_id: nh_access, period_start: "2012-06-16"}
          - {tariff_id: nh_access, period_start: "2012-06-16", customer_id: alder}
      - input: ref('int_rate_spans')
        format: csv
        rows: |
          tariff_id,service,element,customer_id,effective_date,end_date,rate,rate_basis
          nh_access,originating,switching,,2012-01-01,9999-12-31,0.03,intrastate
          nh_access,originating,switching,alder,2012-01-01,9999-12-31,0.025,intrastate
          nh_access,toll_free,switching,,2012-01-01,9999-12-31,0.01,intrastate
          nh_access,toll_free,switching,alder,2012-01-01,2012-06-15,0.005,intrastate
          nh_access,originating,common_line,,2012-01-01,9999-12-31,0.02,intrastate
          nh_access,originating,common_line,alder,2012-01-01,2012-06-16,0.015,intrastate
          nh_access,toll_free,common_line,,2012-07-01,9999-12-31,0.05,intrastate
          nh_access,originating,transport,,2012-01-01,9999-12-31,0.001,intrastate
          nh_access,toll_free,transport,alder,2012-01-01,2012-06-15,0.002,intrastate
          nh_access,terminating,surcharge,,2012-01-01,9999-12-31,0.04,intrastate
    expect:
      format: csv
      rows: |
        customer_id,service,element,rate
        ,originating,switching,0.03
        ,originating,common_line,0.02
        ,originating,transport,0.001
        ,toll_free,switching,0.01
        ,toll_free,common_line,0.02
        ,toll_free,transport,0.001
        ,terminating,surcharge,0.04
        alder,originating,switching,0.025
        alder,originating,common_line,0.015
        alder,originating,transport,0.001
        alder,toll_free,switching,0.01
        alder,toll_free,common_line,0.015
        alder,terminating,surcharge,0.04

  - name: toll_free_borrows_nothing_on_the_days_of_a_version_that_lists_its_own_rates
    model: int_rate_schedule
    given:
      - *tariffs
      - input: ref('int_rate_periods')
        rows: [{tariff_id: fairpoint, period_start: "2021-06-30"}, {tariff_id: fairpoint, period_start: "2021-07-01"}]
      - input: ref('int_rate_spans')
        format: csv
        rows: |
          tariff_id,rate_basis,service,element,effective_date,end_date
          fairpoint,interstate,originating,switching,2012-01-01,9999-12-31
          fairpoint,interstate,toll_free,query,2021-07-01,9999-12-31
    expect:
      format: csv
      rows: |
        period_start,service,element
        2021-06-30,originating,switching
        2021-06-30,toll_free,switching
        2021-07-01,originating,switching
        2021-07-01,toll_free,query
