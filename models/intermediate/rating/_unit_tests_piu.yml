version: 2

anchors:
  - &tariffs
    input: ref('stg_tariffs')
    format: csv
    rows: |
      tariff_id,valid_from,valid_through,default_piu,fallback_piu_pct
      nh_access,1900-01-01,9999-12-31,developed,50
      fairpoint,1900-01-01,9999-12-31,fixed,30
  - &checked {input: ref('chk_usage'), rows: []}

unit_tests:
  - name: developed_piu_is_own_share_then_others_then_the_fallback
    description: Within the tariff, month and direction, rounded half up, unless the tariff fixes it (2.3.11(A)(2)).
    model: int_developed_pius
    given:
      - *tariffs
      - *checked
      - input: ref('stg_cdrs__monthly_floor')
        format: csv
        rows: |
          customer_id,tariff_id,usage_month,direction,measured_interstate_seconds,measured_seconds,measured_local_seconds
          on_the_half,nh_access,2012-01-01,terminating,125,1000,0
          below_half,nh_access,2012-01-01,terminating,2172,3000,0
          unmeasured,nh_access,2012-01-01,terminating,0,0,0
          elsewhere,fairpoint,2012-01-01,terminating,9000,9000,0
      - input: ref('int_service_days')
        format: csv
        rows: |
          customer_id,tariff_id,usage_month,direction
          on_the_half,nh_access,2012-01-01,terminating
          below_half,nh_access,2012-01-01,terminating
          unmeasured,nh_access,2012-01-01,terminating
          other_direction,nh_access,2012-01-01,originating
          other_month,nh_access,2012-02-01,terminating
          elsewhere,fairpoint,2012-01-01,terminating
    expect:
      format: csv
      rows: |
        customer_id,piu_pct,piu_source
        on_the_half,13,developed_from_own_minutes
        below_half,72,developed_from_own_minutes
        unmeasured,57,developed_from_other_customers
        other_direction,50,developed_by_default
        other_month,50,developed_by_default
        elsewhere,30,fixed_by_tariff

  - name: facility_piu_develops_from_both_directions
    description: 400 of 1,000 measured seconds are interstate, over the two directions (2.3.11(A)(2), 2.3.12).
    model: int_developed_pius
    given:
      - *tariffs
      - *checked
      - input: ref('stg_cdrs__monthly_floor')
        format: csv
        rows: |
          customer_id,tariff_id,usage_month,direction,measured_interstate_seconds,measured_seconds,measured_local_seconds
          alder,nh_access,2012-01-01,terminating,200,800,0
          alder,nh_access,2012-01-01,originating,200,200,0
      - input: ref('int_service_days')
        rows: [{customer_id: alder, tariff_id: nh_access, usage_month: "2012-01-01", direction: facility}]
    expect:
      rows: [{direction: facility, piu_pct: 40}]

  - name: toll_free_uses_its_own_piu_or_whatever_originating_uses
    description: A developed PIU applies only on days with none in force (2.3.11(A)(2) and (3)).
    model: int_daily_piu
    given:
      - input: ref('int_service_days')
        format: csv
        rows: |
          customer_id,tariff_id,service,direction,usage_month,usage_date
          alder,nh_access,toll_free,originating,2012-01-01,2012-01-09
          alder,nh_access,toll_free,originating,2012-01-01,2012-01-10
          alder,nh_access,toll_free,originating,2012-01-01,2012-01-20
          alder,nh_access,originating,originating,2012-01-01,2012-01-20
      - input: ref('int_developed_pius')
        rows:
          - {customer_id: alder, tariff_id: nh_access, usage_month: "2012-01-01", direction: originating, piu_pct: 50}
      - input: ref('int_factor_spans')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,start_date,end_date,pct
          alder,nh_access,piu,originating,2012-01-10,9999-12-31,30
          alder,nh_access,piu,toll_free,2012-01-20,9999-12-31,80
          alder,nh_access,pvu,originating,2012-01-01,9999-12-31,5
    expect:
      format: csv
      rows: |
        service,usage_date,piu_pct
        toll_free,2012-01-09,50
        toll_free,2012-01-10,30
        toll_free,2012-01-20,80
        originating,2012-01-20,30

  - name: as_of_date_is_the_end_of_the_latest_month_with_calls
    description: Alerts are judged, and facilities charged (2.3.12), up to that day unless another is chosen.
    model: int_as_of
    given:
      - {input: ref('stg_settings'), rows: [{as_of: null}]}
      - input: ref('stg_cdrs__monthly_floor')
        rows: [{usage_month: "2012-01-01"}, {usage_month: "2012-02-01"}]
    expect:
      rows: [{as_of_date: "2012-02-29"}]

  - name: facility_counts_its_days_in_service_that_can_be_billed
    description: Its first and last days both count, and a nonrecurring element has only its first (2.3.12).
    model: int_facility_days
    given:
      - input: ref('int_billing_calendar')
        rows: [{facilities_from: "2012-01-01", facilities_through: "2012-02-01"}]
      - *tariffs
      - input: ref('stg_rates')
        format: csv
        rows: |
          tariff_id,service,element_key,unit,customer_id
          nh_access,facility,install,once,
          nh_access,facility,install,month,birch
      - input: ref('stg_facilities')
        format: csv
        rows: |
          facility_id,customer_id,tariff_id,element_key,start_date,end_date
          older,alder,nh_access,ds1,2011-06-01,2012-01-01
          ended,alder,nh_access,ds1,2012-01-10,2012-01-11
          in_service,alder,nh_access,ds1,2012-01-31,2012-02-10
          starts_that_day,alder,nh_access,ds1,2012-02-01,2012-02-03
          not_yet,alder,nh_access,ds1,2012-02-02,9999-12-31
          installed,alder,nh_access,install,2011-12-31,9999-12-31
          installed,alder,nh_access,install,2012-01-20,9999-12-31
          installed,alder,nh_access,install,2012-01-25,9999-12-31
    expect:
      format: csv
      rows: |
        facility_id,usage_date,usage_month
        older,2012-01-01,2012-01-01
        ended,2012-01-10,2012-01-01
        ended,2012-01-11,2012-01-01
        in_service,2012-01-31,2012-01-01
        in_service,2012-02-01,2012-02-01
        starts_that_day,2012-02-01,2012-02-01
        installed,2012-01-20,2012-01-01
        installed,2012-01-25,2012-01-01

  - name: part_of_a_month_is_thirtieths_if_the_tariff_says_so_on_the_first
    description: Each row alone, and by its days in service, not by those billed so far. A whole month is one (2.3.12).
    model: int_facility_days
    given:
      - input: ref('int_billing_calendar')
        rows: [{facilities_from: "2012-01-31", facilities_through: "2012-02-02"}]
      - {input: ref('stg_rates'), rows: []}
      - input: ref('stg_tariffs')
        format: csv
        rows: |
          tariff_id,valid_from,valid_through,proration
          revised,1900-01-01,2012-01-15,actual_days
          revised,2012-01-16,9999-12-31,thirty_day
      - input: ref('stg_facilities')
        format: csv
        rows: |
          facility_id,tariff_id,start_date,end_date
          from_january,revised,2012-01-31,2012-02-29
          from_the_first,revised,2012-02-01,9999-12-31
          from_the_second,revised,2012-02-02,9999-12-31
          one_day,revised,2012-02-01,2012-02-01
    expect:
      format: csv
      rows: |
        facility_id,usage_date,month_days
        from_january,2012-01-31,31
        from_january,2012-02-01,29
        from_january,2012-02-02,29
        from_the_first,2012-02-01,29
        from_the_first,2012-02-02,29
        from_the_second,2012-02-02,30
        one_day,2012-02-01,30

  - name: developed_piu_counts_own_local_minutes_and_leaves_out_those_of_others
    description: 200 of the neighbour's 1,000 measured seconds are interstate, which is 200 of its 400 that are access.
    model: int_developed_pius
    given:
      - *tariffs
      - *checked
      - input: ref('stg_cdrs__monthly_floor')
        format: csv
        rows: |
          customer_id,tariff_id,usage_month,direction,measured_interstate_seconds,measured_seconds,measured_local_seconds
          neighbour,nh_access,2012-01-01,terminating,200,1000,600
          wireless,nh_access,2012-01-01,terminating,0,500,500
      - input: ref('int_service_days')
        format: csv
        rows: |
          customer_id,tariff_id,usage_month,direction
          neighbour,nh_access,2012-01-01,terminating
          wireless,nh_access,2012-01-01,terminating
          unmeasured,nh_access,2012-01-01,terminating
    expect:
      format: csv
      rows: |
        customer_id,piu_pct
        neighbour,20
        wireless,0
        unmeasured,50

  - name: plu_is_the_agreements_or_is_developed_and_spares_toll_free_and_facilities
    description: 125 of the 1,000 measured seconds that are not interstate are local, which rounds to 13.
    model: int_daily_plu
    given:
      - input: ref('stg_local_agreements')
        format: csv
        rows: |
          customer_id,start_date,end_date,plu_pct
          alder,2012-01-10,2012-01-19,75
          alder,2012-01-20,2012-01-25,
      - input: ref('stg_cdrs__monthly_floor')
        format: csv
        rows: |
          customer_id,tariff_id,usage_month,direction,measured_interstate_seconds,measured_seconds,measured_local_seconds
          alder,nh_access,2012-01-01,terminating,500,1500,125
          alder,nh_access,2012-01-01,originating,500,500,0
      - input: ref('int_daily_piu')
        format: csv
        rows: |
          customer_id,tariff_id,service,direction,usage_month,usage_date
          alder,nh_access,terminating,terminating,2012-01-01,2012-01-09
          alder,nh_access,terminating,terminating,2012-01-01,2012-01-10
          alder,nh_access,toll_free,originating,2012-01-01,2012-01-10
          alder,nh_access,facility,facility,2012-01-01,2012-01-10
          alder,nh_access,terminating,terminating,2012-01-01,2012-01-25
          alder,nh_access,originating,originating,2012-01-01,2012-01-25
          alder,nh_access,terminating,terminating,2012-01-01,2012-01-26
    expect:
      format: csv
      rows: |
        service,usage_date,plu_pct,plu_source
        terminating,2012-01-09,,
        terminating,2012-01-10,75,agreement
        toll_free,2012-01-10,,
        facility,2012-01-10,,
        terminating,2012-01-25,13,developed
        originating,2012-01-25,0,developed
        terminating,2012-01-26,,
