version: 2

unit_tests:
  - name: minutes_are_exact_seconds_over_sixty
    description: Never rounded up. VoIP minutes stay intrastate, and factors are weighted by what they split (2.3.11).
    model: fct_rated_minutes
    given:
      - input: ref('int_rated_seconds')
        format: csv
        rows: |
          total_seconds,unidentified_seconds,interstate_seconds,intrastate_seconds,voip_seconds,piu_pct,pvu_pct
          61,30,6,55,11,20,20
          32,10,6,26,26,60,100
    expect:
      rows:
        - total_mou: 1.55
          interstate_mou: 0.2
          intrastate_mou: 1.35
          voip_mou: 0.616667
          mou_at_interstate_rates: 0.816667
          mou_at_intrastate_rates: 0.733333
          piu_pct: 30
          pvu_pct: 45.679012
