version: 2

anchors:
  - &day
    customer_id: alder
    tariff_id: nh_access
    service: terminating
    direction: terminating
    usage_month: "2012-06-01"
    usage_date: "2012-06-01"
  - &usage
    <<: *day
    is_ip_end_user: false
    measured_interstate_seconds: 0
    measured_local_seconds: 0
    unidentified_seconds: 0
  - &month {customer_id: alder, tariff_id: nh_access, direction: terminating, usage_month: "2012-06-01"}

unit_tests:
  - name: floor_excess_is_intrastate
    description: Rows share the month's excess by their unidentified seconds; the PIU splits the rest (2.3.11(A)(5)).
    model: int_rated_seconds
    given:
      - input: ref('stg_cdrs__daily_usage')
        rows:
          - {<<: *usage, end_office: A, total_seconds: 400, unidentified_seconds: 300}
          - {<<: *usage, end_office: B, total_seconds: 600, unidentified_seconds: 100}
      - input: ref('stg_cdrs__monthly_floor')
        rows: [{<<: *month, total_seconds: 1000, unidentified_seconds: 400, floor_excess_seconds: 300}]
      - input: ref('int_daily_factors')
        rows: [{<<: *day, piu_pct: 80, pvu_pct: 0, pvu_formula: none}]
    expect:
      format: csv
      rows: |
        end_office,floor_excess_seconds,interstate_seconds,intrastate_seconds
        A,225,60,340
        B,75,20,580

  - name: share_of_a_large_floor_excess_keeps_ten_decimals
    description: A third of 200 billion seconds has more digits than a double (2.3.11(A)(5)).
    model: int_rated_seconds
    given:
      - input: ref('stg_cdrs__daily_usage')
        rows: [{<<: *usage, total_seconds: 200000000000, unidentified_seconds: 200000000000}]
      - input: ref('stg_cdrs__monthly_floor')
        rows: [{<<: *month, unidentified_seconds: 600000000000, floor_excess_seconds: 200000000000}]
      - input: ref('int_daily_factors')
        rows: [{<<: *day, piu_pct: 0, pvu_pct: 0, pvu_formula: none}]
    expect:
      format: csv
      rows: |
        floor_excess_seconds
        66666666666.6666666667

  - name: piu_spares_measured_seconds_and_pvu_takes_all_intrastate_ones
    description: Intrastate is 400 measured, 20 by PIU and 200 of floor excess (2.3.11(A)(1) and (5), (C)(3)(h)).
    model: int_rated_seconds
    given:
      - input: ref('stg_cdrs__daily_usage')
        rows:
          - <<: *usage
            is_ip_end_user: true
            total_seconds: 1000
            measured_interstate_seconds: 300
            unidentified_seconds: 300
      - input: ref('stg_cdrs__monthly_floor')
        rows: [{<<: *month, total_seconds: 1000, unidentified_seconds: 300, floor_excess_seconds: 200}]
      - input: ref('int_daily_factors')
        rows: [{<<: *day, piu_pct: 80, pvu_pct: 37.69, pvu_formula: combined}]
    expect:
      rows:
        # With no floor, 80% of the excess would be interstate, and 62.31% of that is now at intrastate rates.
        - {interstate_seconds: 380, intrastate_seconds: 620, voip_seconds: 233.678, floor_gain_seconds: 99.696}

  - name: printed_example_nh_access_call_detail_rates_all_10500_ip_minutes
    description: All 10,500 intrastate minutes of IP end users, and 36% of 1,000 others (2.3.11(C)(3)(h)).
    model: int_rated_seconds
    given:
      - input: ref('stg_cdrs__daily_usage')
        rows:
          - {<<: *usage, is_ip_end_user: true, total_seconds: 636000, measured_interstate_seconds: 6000}
          - {<<: *usage, total_seconds: 60000}
      - input: ref('stg_cdrs__monthly_floor')
        rows: [{<<: *month, total_seconds: 696000, unidentified_seconds: 0, floor_excess_seconds: 0}]
      - input: ref('int_daily_factors')
        rows: [{<<: *day, piu_pct: 50, pvu_pct: 36, pvu_formula: call_detail}]
    expect:
      rows:
        - {is_ip_end_user: true, voip_seconds: 630000}
        - {is_ip_end_user: false, voip_seconds: 21600}

  - name: plu_comes_after_the_floor_and_the_piu_and_before_the_pvu
    description: >-
      Each day has 100 measured interstate seconds, 200 local, 400 intrastate and 300 unidentified, of which 200 are floor
      excess. The PIU leaves 80 for the PLU, which with no area also splits the 400.
    model: int_rated_seconds
    given:
      - input: ref('stg_cdrs__daily_usage')
        rows:
          - &mixed
            <<: *usage
            total_seconds: 1000
            measured_interstate_seconds: 100
            measured_local_seconds: 200
            unidentified_seconds: 300
          - {<<: *mixed, usage_date: "2012-06-02"}
      - input: ref('stg_cdrs__monthly_floor')
        rows: [{<<: *month, total_seconds: 2000, unidentified_seconds: 600, floor_excess_seconds: 400}]
      - input: ref('int_daily_factors')
        rows:
          - {<<: *day, piu_pct: 20, plu_pct: 75, local_area: town, pvu_pct: 10, pvu_formula: combined}
          - {<<: *day, usage_date: "2012-06-02", piu_pct: 20, plu_pct: 75, pvu_pct: 10, pvu_formula: combined}
    expect:
      format: csv
      rows: |
        usage_date,interstate_seconds,local_seconds,intrastate_seconds,voip_seconds,floor_local_seconds,floor_gain_seconds
        2012-06-01,120,260,620,62,120,144
        2012-06-02,120,560,320,32,120,144
