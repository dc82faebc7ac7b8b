version: 2

# Every test shares these tariffs and factors, and asks about its own days. A customer is named for its PVU.
anchors:
  - &tariffs
    input: ref('stg_tariffs')
    format: csv
    rows: |
      tariff_id,valid_from,valid_through,pvu_formula,allows_call_detail,silent_customer_pvu
      nh_access,1900-01-01,9999-12-31,combined,true,company
      fairpoint,1900-01-01,9999-12-31,combined,false,company
      intrastate_facilities,1900-01-01,9999-12-31,customer_only,false,zero
  - &windows
    input: ref('stg_tariff_pvu_windows')
    format: csv
    rows: |
      tariff_id,service,start_date,end_date
      nh_access,terminating,2011-12-29,2013-07-01
      nh_access,originating,2014-03-15,9999-12-31
      nh_access,facility,2011-12-29,9999-12-31
      fairpoint,terminating,2011-12-29,9999-12-31
      intrastate_facilities,terminating,2014-07-01,9999-12-31
  - &company
    input: ref('int_company_pvu_spans')
    format: csv
    rows: |
      tariff_id,service,start_date,end_date,pvu_pct,ip_from_call_detail
      nh_access,terminating,2012-01-01,2012-12-31,10,false
      nh_access,terminating,2013-01-01,9999-12-31,10,true
      nh_access,originating,2012-01-01,9999-12-31,7,false
      nh_access,facility,2012-01-01,9999-12-31,10,true
      fairpoint,terminating,2012-01-01,2012-12-31,10,false
      fairpoint,terminating,2013-01-01,9999-12-31,10,true
      intrastate_facilities,terminating,2014-07-01,9999-12-31,10,false
  - &customers
    input: ref('int_factor_spans')
    format: csv
    rows: |
      customer_id,tariff_id,factor,service,start_date,end_date,pct
      forty,nh_access,pvu,terminating,2011-10-01,9999-12-31,40
      forty,nh_access,pvu,facility,2011-10-01,9999-12-31,40
      forty,fairpoint,pvu,terminating,2011-10-01,9999-12-31,40
      forty,intrastate_facilities,pvu,terminating,2011-10-01,9999-12-31,40
      thirty_three,nh_access,pvu,originating,2011-10-01,9999-12-31,33
      zero,nh_access,pvu,terminating,2011-10-01,9999-12-31,0
      zero,fairpoint,pvu,terminating,2011-10-01,9999-12-31,0
      hundred,fairpoint,pvu,terminating,2011-10-01,9999-12-31,100
      silent,nh_access,piu,terminating,2011-10-01,9999-12-31,80
  - &no_agreements {input: ref('int_agreement_spans'), rows: []}
  - &day {customer_id: forty, tariff_id: nh_access, direction: terminating, usage_date: "2012-06-01"}

unit_tests:
  - name: printed_example_nh_access_40_and_10_combine_to_46
    description: 40% + 10% x (1 - 40%) = 46% (2.3.11(C)(3)(h)).
    model: int_daily_factors
    given: [*tariffs, *windows, *company, *customers, *no_agreements, {input: ref('int_daily_plu'), rows: [*day]}]
    expect:
      rows: [{customer_pvu_pct: 40, company_pvu_pct: 10, pvu_formula: combined, pvu_pct: 46}]

  - name: printed_example_nh_access_call_detail_gives_36
    description: With the company's election, 40% x (1 - 10%) = 36% of the other end users' minutes (2.3.11(C)(3)(h)).
    model: int_daily_factors
    given:
      - *tariffs
      - *windows
      - *company
      - *customers
      - *no_agreements
      - {input: ref('int_daily_plu'), rows: [{<<: *day, service: terminating, usage_date: "2013-06-01"}]}
    expect:
      rows: [{customer_pvu_pct: 40, company_pvu_pct: 10, pvu_formula: call_detail, pvu_pct: 36}]

  - name: printed_examples_fairpoint_40_0_and_100_with_10_give_46_10_and_100
    description: Examples 1 to 3 of 1A.1(C).
    model: int_daily_factors
    given:
      - *tariffs
      - *windows
      - *company
      - *customers
      - *no_agreements
      - input: ref('int_daily_plu')
        rows:
          - {<<: *day, tariff_id: fairpoint, customer_id: forty}
          - {<<: *day, tariff_id: fairpoint, customer_id: zero}
          - {<<: *day, tariff_id: fairpoint, customer_id: hundred}
    expect:
      rows:
        - {customer_pvu_pct: 40, company_pvu_pct: 10, pvu_pct: 46}
        - {customer_pvu_pct: 0, company_pvu_pct: 10, pvu_pct: 10}
        - {customer_pvu_pct: 100, company_pvu_pct: 10, pvu_pct: 100}

  - name: each_tariff_and_service_gets_its_own_pvu_formula_unrounded
    description: Toll-free follows originating, and a facility never uses call detail (2.3.11(C)(3), 2.3.14(A)).
    model: int_daily_factors
    given:
      - *tariffs
      - *windows
      - *company
      - *customers
      - *no_agreements
      - input: ref('int_daily_plu')
        format: csv
        rows: |
          customer_id,tariff_id,service,direction,usage_date
          thirty_three,nh_access,toll_free,originating,2014-08-01
          forty,nh_access,facility,facility,2014-08-01
          forty,fairpoint,terminating,terminating,2014-08-01
          forty,intrastate_facilities,terminating,terminating,2014-08-01
    expect:
      format: csv
      rows: |
        tariff_id,service,pvu_formula,pvu_pct
        nh_access,toll_free,combined,37.69
        nh_access,facility,combined,46
        fairpoint,terminating,combined,46
        intrastate_facilities,terminating,customer_only,40

  - name: silent_customer_gets_its_tariffs_default_pvu
    description: Under call detail that is more than a reported 0 gets (2.3.11(C)(3)(l), 1A.1(C), 2.3.14(A)).
    model: int_daily_factors
    given:
      - *tariffs
      - *windows
      - *company
      - *customers
      - *no_agreements
      - input: ref('int_daily_plu')
        format: csv
        rows: |
          customer_id,tariff_id,service,direction,usage_date
          silent,nh_access,terminating,terminating,2012-06-01
          silent,nh_access,terminating,terminating,2013-06-01
          zero,nh_access,terminating,terminating,2013-06-01
          silent,intrastate_facilities,terminating,terminating,2014-08-01
    expect:
      format: csv
      rows: |
        customer_id,tariff_id,pvu_formula,pvu_pct
        silent,nh_access,combined,10
        silent,nh_access,call_detail,10
        zero,nh_access,call_detail,0
        silent,intrastate_facilities,customer_only,0

  - name: pvu_applies_only_on_days_inside_a_window
    description: On the first day the company has no factor yet, which counts as 0 (2.3.11(C)(4)(a), (C)(5)).
    model: int_daily_factors
    given:
      - *tariffs
      - *windows
      - *company
      - *customers
      - *no_agreements
      - input: ref('int_daily_plu')
        rows:
          - {<<: *day, service: terminating, usage_date: "2011-12-28"}
          - {<<: *day, service: terminating, usage_date: "2011-12-29"}
          - {<<: *day, service: terminating, usage_date: "2013-07-01"}
          - {<<: *day, service: terminating, usage_date: "2013-07-02"}
    expect:
      format: csv
      rows: |
        usage_date,pvu_formula,pvu_pct
        2011-12-28,none,0
        2011-12-29,combined,40
        2013-07-01,call_detail,36
        2013-07-02,none,0

  - name: agreement_overrides_the_formula_and_the_windows
    description: On its days it is the whole PVU, toll-free follows originating, and 0 exempts (2.3.11(C)(1)).
    model: int_daily_factors
    given:
      - *tariffs
      - *windows
      - *company
      - *customers
      - input: ref('int_agreement_spans')
        format: csv
        rows: |
          customer_id,tariff_id,service,start_date,end_date,pvu_pct
          forty,nh_access,terminating,2012-06-01,2012-06-15,0
          forty,nh_access,originating,2012-06-01,9999-12-31,22.5
      - input: ref('int_daily_plu')
        rows:
          - {<<: *day, service: terminating, usage_date: "2012-06-15"}
          - {<<: *day, service: terminating, usage_date: "2012-06-16"}
          - {<<: *day, service: toll_free, direction: originating}
    expect:
      format: csv
      rows: |
        service,usage_date,pvu_formula,pvu_pct
        terminating,2012-06-15,agreement,0
        terminating,2012-06-16,combined,46
        toll_free,2012-06-01,agreement,22.5
