version: 2

# Here as in the other unit tests, an id names the case that its rows show.
anchors:
  - &tariffs
    input: ref('stg_tariffs')
    format: csv
    rows: |
      tariff_id,valid_from,valid_through,report_deadline_day,one_pvu_for_both_directions,undocumented_pvu
      nh_access,1900-01-01,9999-12-31,16,false,alert
      fairpoint,1900-01-01,9999-12-31,16,true,accept
      intrastate_facilities,1900-01-01,9999-12-31,16,false,cap
  - &windows
    input: ref('stg_tariff_pvu_windows')
    format: csv
    rows: |
      tariff_id,service,start_date,end_date,initial_due_date,is_first_window
      nh_access,terminating,2011-12-29,2013-07-01,2012-05-25,true
      nh_access,originating,2014-03-15,9999-12-31,2014-04-15,true
      fairpoint,originating,2011-12-29,2012-07-12,2012-06-30,true
      fairpoint,originating,2014-07-01,9999-12-31,,false
  - &no_caps {input: ref('stg_pvu_caps'), rows: []}

unit_tests:
  - name: report_counts_from_the_first_quarter_whose_deadline_it_meets
    description: The deadline is the 16th of a quarter's first month, and a late report waits (2.3.11(A)(3), (C)(5)).
    model: int_factor_submissions
    given:
      - *tariffs
      - *windows
      - *no_caps
      - input: ref('stg_customer_factors')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,kind,received_date
          on_the_16th,nh_access,piu,terminating,report,2012-04-16
          on_the_17th,nh_access,piu,terminating,report,2012-04-17
          at_year_end,nh_access,pvu,terminating,report,2012-12-31
    expect:
      format: csv
      rows: |
        customer_id,effective_date,missed_deadline
        on_the_16th,2012-04-01,
        on_the_17th,2012-07-01,2012-04-16
        at_year_end,2013-01-01,2012-10-16

  - name: initial_pvu_reaches_back_to_the_first_window
    description: Only a service's first PVU does, only if received by its due date, and never forward (2.3.11(C)(4)).
    model: int_factor_submissions
    given:
      - *tariffs
      - *windows
      - *no_caps
      - input: ref('stg_customer_factors')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,kind,received_date
          on_due_date,nh_access,pvu,terminating,report,2012-05-25
          a_day_late,nh_access,pvu,terminating,report,2012-05-26
          sent_twice,nh_access,pvu,terminating,report,2012-02-01
          sent_twice,nh_access,pvu,terminating,report,2012-04-10
          before_window,nh_access,pvu,originating,report,2014-01-10
    expect:
      format: csv
      rows: |
        customer_id,received_date,effective_date
        on_due_date,2012-05-25,2011-12-29
        a_day_late,2012-05-26,2012-07-01
        sent_twice,2012-02-01,2011-12-29
        sent_twice,2012-04-10,2012-04-01
        before_window,2014-01-10,2014-01-01

  - name: first_order_counts_from_its_month_and_a_later_one_from_the_next
    description: A PIU that the company develops also counts from the next month (2.3.11(A)(2) to (4)).
    model: int_factor_submissions
    given:
      - *tariffs
      - *windows
      - *no_caps
      - input: ref('stg_customer_factors')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,kind,received_date
          orders,nh_access,piu,terminating,order,2012-02-20
          orders,nh_access,piu,terminating,order,2012-04-01
          developed,nh_access,piu,terminating,developed,2012-01-10
    expect:
      format: csv
      rows: |
        customer_id,received_date,effective_date
        orders,2012-02-20,2012-02-01
        orders,2012-04-01,2012-05-01
        developed,2012-01-10,2012-02-01

  - name: both_is_two_rows_each_judged_alone
    description: Under fairpoint a PVU for either direction means both, and a PIU does not (1A.1(C)).
    model: int_factor_submissions
    given:
      - *tariffs
      - *windows
      - *no_caps
      - input: ref('stg_customer_factors')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,kind,received_date
          both,nh_access,pvu,both,report,2014-04-10
          one_direction,nh_access,pvu,originating,report,2014-07-10
          fairpoint_pvu,fairpoint,pvu,terminating,report,2014-07-10
          fairpoint_piu,fairpoint,piu,terminating,report,2014-07-10
    expect:
      format: csv
      rows: |
        customer_id,service,effective_date
        both,originating,2014-03-15
        both,terminating,2014-04-01
        one_direction,originating,2014-07-01
        fairpoint_pvu,originating,2014-07-01
        fairpoint_pvu,terminating,2014-07-01
        fairpoint_piu,terminating,2014-07-01

  - name: cap_is_the_one_in_force_on_the_day_received
    description: It applies only to an undocumented PVU, under a tariff that caps (intrastate_facilities 2.3.14(A)(9)).
    model: int_factor_submissions
    given:
      - *tariffs
      - *windows
      - input: ref('stg_pvu_caps')
        format: csv
        rows: |
          tariff_id,start_date,end_date,pct
          intrastate_facilities,2014-07-01,2014-10-09,20
          intrastate_facilities,2014-10-10,9999-12-31,25
          nh_access,2014-07-01,9999-12-31,30
      - input: ref('stg_customer_factors')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,kind,received_date,documented
          old_cap,intrastate_facilities,pvu,terminating,report,2014-10-09,false
          new_cap,intrastate_facilities,pvu,terminating,report,2014-10-10,false
          documented,intrastate_facilities,pvu,terminating,report,2014-10-10,true
          piu,intrastate_facilities,piu,terminating,report,2014-10-10,false
          other_tariff,nh_access,pvu,originating,report,2014-10-10,false
    expect:
      format: csv
      rows: |
        customer_id,cap_pct
        old_cap,20
        new_cap,25
        documented,
        piu,
        other_tariff,

  - name: agreement_covers_each_service_that_it_means
    description: Under fairpoint an agreement for one direction covers the other too (2.3.11(C)(1), 1A.1(C)).
    model: int_agreement_spans
    given:
      - *tariffs
      - input: ref('stg_pvu_agreements')
        format: csv
        rows: |
          customer_id,tariff_id,service,start_date
          one,nh_access,terminating,2012-01-01
          both,nh_access,both,2012-01-01
          fairpoint,fairpoint,terminating,2012-01-01
          fairpoint_facility,fairpoint,facility,2012-01-01
    expect:
      format: csv
      rows: |
        customer_id,service
        one,terminating
        both,originating
        both,terminating
        fairpoint,originating
        fairpoint,terminating
        fairpoint_facility,facility

  - name: company_pvu_lasts_until_its_next_row
    description: Under fairpoint the company too has one PVU for both directions (2.3.11(C)(3), 1A.1(C)).
    model: int_company_pvu_spans
    given:
      - *tariffs
      - input: ref('stg_company_factors')
        format: csv
        rows: |
          tariff_id,service,effective_date,pvu_pct
          nh_access,terminating,2012-01-01,10
          nh_access,terminating,2012-06-15,12
          fairpoint,terminating,2012-03-01,7.25
    expect:
      format: csv
      rows: |
        tariff_id,service,start_date,end_date,pvu_pct
        nh_access,terminating,2012-01-01,2012-06-14,10
        nh_access,terminating,2012-06-15,9999-12-31,12
        fairpoint,originating,2012-03-01,9999-12-31,7.25
        fairpoint,terminating,2012-03-01,9999-12-31,7.25
