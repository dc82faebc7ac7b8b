version: 2

unit_tests:
  - name: cic_gives_the_customer_and_end_office_the_tariff_of_the_day
    description: Rated and archived totals count, and toll-free is of the direction originating.
    model: stg_cdrs__daily_usage
    given:
      - input: ref('stg_cdrs__cic_spans')
        format: csv
        rows: |
          cic,customer_id,start_date,end_date
          0101,alder,1900-01-01,2012-01-31
          0101,birch,2012-02-01,9999-12-31
      - input: ref('stg_cdrs__office_spans')
        format: csv
        rows: |
          office_code,tariff_id,start_date,end_date
          A,nh_access,1900-01-01,2012-02-01
          A,fairpoint,2012-02-02,9999-12-31
      - input: ref('stg_ledger__archived_totals')
        rows: [{cic: "0101", office_code: A, service: toll_free, call_date: "2012-01-31", measured_local_seconds: 0}]
      - input: ref('stg_cdrs__totals')
        format: csv
        rows: |
          cic,office_code,record_state,service,call_date,measured_local_seconds
          0101,A,rated,terminating,2012-02-01,60
          0101,A,rated,terminating,2012-02-02,0
          0101,A,rejected,terminating,2012-02-02,30
    expect:
      format: csv
      rows: |
        customer_id,tariff_id,direction,usage_date,measured_local_seconds
        alder,nh_access,originating,2012-01-31,0
        birch,nh_access,terminating,2012-02-01,60
        birch,fairpoint,terminating,2012-02-02,0

  - name: floor_is_a_tenth_of_all_terminating_seconds
    description: Over all end offices. Originating has no floor, nor has a tariff whose floor is blank (2.3.11(A)(5)).
    model: stg_cdrs__monthly_floor
    given:
      - input: ref('stg_tariffs')
        format: csv
        rows: |
          tariff_id,valid_from,valid_through,floor_pct,floor_kind
          nh_access,1900-01-01,9999-12-31,10,excess
          no_floor,1900-01-01,9999-12-31,,all
          all_or_none,1900-01-01,9999-12-31,10,all
      - input: ref('stg_cdrs__daily_usage')
        format: csv
        rows: |
          customer_id,tariff_id,end_office,direction,usage_month,total_seconds,unidentified_seconds
          over,nh_access,A,terminating,2012-01-01,400,400
          over,nh_access,B,terminating,2012-01-01,600,0
          under,nh_access,A,terminating,2012-01-01,1000,40
          originating,nh_access,A,originating,2012-01-01,1000,400
          blank_floor,no_floor,C,terminating,2012-01-01,1000,400
          at_the_floor,all_or_none,D,terminating,2012-01-01,1000,100
          just_over,all_or_none,D,terminating,2012-01-01,1000,101
          vast,nh_access,A,terminating,2012-01-01,6000000000000,6000000000000
    expect:
      format: csv
      rows: |
        customer_id,floor_excess_seconds
        over,300
        under,0
        originating,0
        blank_floor,0
        at_the_floor,0
        just_over,101
        vast,5400000000000
