version: 2

anchors:
  - &checked {input: "ref('chk_seeds')", rows: []}
  - &customers
    input: ref('stg_customers')
    format: csv
    rows: |
      cic,customer_id,customer_name,effective_date
      0101,seller,Seller,2020-01-01
      0101,buyer,Merged,2026-03-16
      0099,buyer,Buyer,1900-01-01
      0202,birch,Birch West,1900-01-01
      0201,birch,Birch,1900-01-01

unit_tests:
  - name: cic_changes_hands_on_its_effective_date_and_the_earliest_row_covers_all_before
    model: stg_cdrs__cic_spans
    given: [*checked, *customers]
    expect:
      format: csv
      rows: |
        cic,customer_id,start_date,end_date
        0101,seller,1900-01-01,2026-03-15
        0101,buyer,2026-03-16,9999-12-31
        0099,buyer,1900-01-01,9999-12-31
        0202,birch,1900-01-01,9999-12-31
        0201,birch,1900-01-01,9999-12-31

  - name: customer_is_named_by_its_latest_row
    model: int_customers
    given: [*checked, *customers]
    expect:
      format: csv
      rows: |
        customer_id,customer_name
        seller,Seller
        buyer,Merged
        birch,Birch

  - name: office_changes_its_terms_and_leaves_the_past_alone
    model: stg_cdrs__office_spans
    given:
      - *checked
      - input: ref('stg_end_offices')
        format: csv
        rows: |
          office_code,end_office,tariff_id,transport_miles,effective_date
          BOONE,Boone,prairie,10,2020-01-01
          BOONE,BOONE,cliff,25,2026-03-16
    expect:
      format: csv
      rows: |
        end_office,tariff_id,transport_miles,start_date,end_date
        Boone,prairie,10,1900-01-01,2026-03-15
        Boone,cliff,25,2026-03-16,9999-12-31
