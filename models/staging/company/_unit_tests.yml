version: 2

anchors:
  # These models read the sample's seeds, which only plain dbt in this checkout has.
  - &with_seeds
    enabled: "{{ (target.profile_name == 'access_rating' and not env_var('ACCESS_RATING_INTAKE', '')) | as_bool }}"
  - &customers {input: ref('stg_customers'), rows: [{customer_id: alder}]}
  - &tariffs
    input: ref('stg_tariffs')
    format: csv
    rows: |
      tariff_id,valid_from,valid_through,pvu_decimals
      nh_access,1900-01-01,9999-12-31,0
      fairpoint,1900-01-01,9999-12-31,2

unit_tests:
  - name: factor_outside_0_to_100_or_not_whole_fails_the_build
    description: A PIU is always whole, a PVU as its tariff says, and a PVU is a report (2.3.11(A)(3), (C)(3), 1A.1(C)).
    model: stg_customer_factors
    config: *with_seeds
    overrides:
      # A fixture is no table, so its columns cannot be looked up.
      macros: {access_rating.column_names: [customer_id, tariff_id, factor, service, pct, received_date, kind]}
    given:
      - *customers
      - *tariffs
      - input: ref('customer_factors')
        format: csv
        rows: |
          customer_id,tariff_id,factor,service,received_date,pct,kind
          alder,nh_access,piu,both,2012-01-10,0,order
          alder,nh_access,piu,both,2012-01-10,100,
          alder,nh_access,piu,both,2012-01-10,101,
          alder,nh_access,piu,both,2012-01-10,-1,
          alder,nh_access,pvu,both,2012-01-10,40.5,
          alder,nh_access,pvu,both,2012-01-10,40,order
          alder,fairpoint,piu,both,2012-01-10,12.5,
          alder,fairpoint,pvu,both,2012-01-10,12.25,
          alder,fairpoint,pvu,both,2012-01-10,12.125,
    expect:
      format: csv
      rows: |
        pct,problem
        0,
        100,
        101,pct 101 is outside 0 to 100
        -1,pct -1 is negative: it must be from 0 to 100
        40.5,pct 40.5 must be a whole number
        40,a PVU must be of kind report
        12.5,pct 12.5 must be a whole number
        12.25,
        12.125,pct 12.125 has more than 2 decimals

  - name: review_that_cannot_have_happened_fails_the_build
    description: It ends after it opens, in an outcome that its factor can have, with a percentage (2.3.11(B), (C)(6)).
    model: stg_factor_reviews
    config: *with_seeds
    overrides:
      macros:
        access_rating.column_names:
          [review_id, customer_id, tariff_id, factor, service, opened_date, resolved_date, outcome, resolved_pct]
    given:
      - *customers
      - *tariffs
      - input: ref('stg_tariff_review_outcomes')
        rows: [{tariff_id: nh_access, factor: piu, outcome: agreed, audit_requested_by: company}]
      - input: ref('factor_reviews')
        format: csv
        rows: |
          review_id,customer_id,tariff_id,factor,service,opened_date,resolved_date,outcome,resolved_pct
          same_day,alder,nh_access,piu,both,2012-03-01,2012-03-01,agreed,30
          withdrawn,alder,nh_access,piu,both,2012-03-01,2012-03-01,withdrawn,
          backwards,alder,nh_access,piu,both,2012-03-01,2012-02-29,agreed,30
          wrong_outcome,alder,nh_access,piu,both,2012-03-01,2012-04-01,settled,30
          no_percentage,alder,nh_access,piu,both,2012-03-01,2012-04-01,agreed,
          no_day,alder,nh_access,pvu,both,2012-03-01,,,
    expect:
      format: csv
      rows: |
        review_id,problem
        same_day,
        withdrawn,
        backwards,it is resolved before it opened: resolved_date is before opened_date
        wrong_outcome,"a PIU review cannot have the outcome ""settled"""
        no_percentage,"the outcome agreed needs its percentage, resolved_pct"
        no_day,a PVU review needs contested_from
