version: 2

unit_tests:
  - name: call_is_local_if_the_number_that_placed_it_is_in_the_area_of_the_days_agreement
    description: Even across a state line. A prefix may hold for one office only (47 CFR 51.701(b)).
    model: stg_cdrs__classified
    given:
      - {input: ref('stg_cdrs__duplicates'), rows: []}
      - {input: ref('stg_cdrs__joined_rows'), rows: []}
      - input: ref('stg_area_codes')
        format: csv
        rows: |
          area_code,state,place,is_toll_free
          515,IA,IA,false
          319,IA,IA,false
          507,MN,MN,false
          800,,,true
      - input: ref('stg_cdrs__local_cics')
        format: csv
        rows: |
          cic,area,start_date,end_date
          0101,town,2026-03-10,2026-03-20
      - input: ref('stg_cdrs__local_prefixes')
        format: sql
        rows: |
          select area, prefix, office_code = '' as is_for_all_offices, array_agg(office_code) as office_codes
          from (
            values ('town', 515555, ''), ('town', 507555, 'B'), ('town', 319, 'B'), ('town', 800, ''), ('other', 515, '')
          ) as prefixes (area, prefix, office_code)
          group by all
      - input: ref('stg_cdrs__records')
        format: csv
        rows: |
          record_id,cic,call_date,office_code,office_state,direction,calling_number_integer,called_number_integer,charge_number_integer,jip_integer
          next_door,0101,2026-03-10,A,IA,terminating,5155550142,,,
          to_next_door,0101,2026-03-20,A,IA,originating,3195550100,5155550142,,
          other_exchange,0101,2026-03-10,A,IA,terminating,5152220142,5155550100,5155550142,
          border_at_b,0101,2026-03-10,B,IA,terminating,5075550142,,,
          border_at_a,0101,2026-03-10,A,IA,terminating,5075550142,,,
          whole_code_at_b,0101,2026-03-10,B,IA,terminating,3192220142,,,
          whole_code_at_a,0101,2026-03-10,A,IA,terminating,3192220142,,,
          by_charge_number,0101,2026-03-10,A,IA,terminating,,,5155550142,319555
          by_jip,0101,2026-03-10,A,IA,terminating,8005550142,,,515555
          toll_free,0101,2026-03-10,A,IA,originating,5155550100,8005550142,,515555
          day_before,0101,2026-03-09,A,IA,terminating,5155550142,,,
          day_after,0101,2026-03-21,A,IA,terminating,5155550142,,,
          no_agreement,0202,2026-03-10,A,IA,terminating,5155550142,,,
    expect:
      format: csv
      rows: |
        record_id,measured_jurisdiction
        next_door,local
        to_next_door,local
        other_exchange,intrastate
        border_at_b,local
        border_at_a,interstate
        whole_code_at_b,local
        whole_code_at_a,intrastate
        by_charge_number,local
        by_jip,local
        toll_free,unidentified
        day_before,intrastate
        day_after,intrastate
        no_agreement,intrastate

  - name: local_agreement_is_the_customers_and_does_not_follow_a_cic
    model: stg_cdrs__local_cics
    given:
      - input: ref('stg_cdrs__cic_spans')
        format: csv
        rows: |
          cic,customer_id,start_date,end_date
          0101,seller,1900-01-01,2026-03-15
          0101,buyer,2026-03-16,9999-12-31
          0202,by_factor,1900-01-01,9999-12-31
      - input: ref('stg_local_agreements')
        format: csv
        rows: |
          customer_id,area,start_date,end_date
          seller,town,2026-01-01,2026-12-31
          buyer,wide,2026-02-01,2026-06-30
          by_factor,,2026-01-01,9999-12-31
    expect:
      format: csv
      rows: |
        cic,area,start_date,end_date
        0101,town,2026-01-01,2026-03-15
        0101,wide,2026-03-16,2026-06-30

  - name: prefix_is_listed_once_and_is_never_overseas
    description: A prefix with no office holds for all, whatever other rows say.
    model: stg_cdrs__local_prefixes
    given:
      - {input: ref('chk_seeds'), rows: []}
      - input: ref('stg_local_areas')
        rows:
          - {area: town, prefix_digits: "515555", office_code: A}
          - {area: town, prefix_digits: "515555"}
          - {area: town, prefix_digits: "507", office_code: A}
          - {area: town, prefix_digits: "011"}
    expect:
      rows: [{prefix: 515555, is_for_all_offices: true}, {prefix: 507, is_for_all_offices: false}]
