version: 2

unit_tests:
  - name: customer_month_counts_each_minute_and_dollar_once
    description: Minutes do not repeat with the lines, and a month of facilities alone has a row (2.3.12).
    model: fct_customer_months
    given:
      - {input: ref('int_customers'), rows: [{customer_id: alder}]}
      - input: ref('int_facility_quantities')
        rows: [{customer_id: alder, usage_month: "2012-03-01"}, {customer_id: alder, usage_month: "2012-04-01"}]
      - input: ref('fct_rated_minutes')
        format: csv
        rows: |
          customer_id,usage_month,direction,total_mou
          alder,2012-03-01,originating,400
          alder,2012-03-01,terminating,600
      - input: ref('fct_charges')
        format: csv
        rows: |
          customer_id,usage_month,service,jurisdiction,rate_basis,amount
          alder,2012-03-01,originating,interstate,interstate,4
          alder,2012-03-01,terminating,intrastate,interstate,1
          alder,2012-03-01,terminating,intrastate,intrastate,15
          alder,2012-03-01,facility,intrastate,intrastate,10
          alder,2012-04-01,facility,intrastate,intrastate,10
    expect:
      format: csv
      rows: |
        usage_month,total_mou,terminating_mou,revenue,usage_revenue,intrastate_revenue,voip_revenue,revenue_per_mou
        2012-03-01,1000,600,30,20,26,1,0.03
        2012-04-01,0,0,10,0,10,0,
