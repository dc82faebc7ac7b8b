version: 2

exposures:
  - name: dashboard
    label: Dashboard
    type: dashboard
    description: The page that `access-rating dashboard` writes, for a finance lead.
    owner: &billing_team {name: Billing team}
    depends_on:
      - ref('dim_billing_months')
      - ref('dim_customers')
      - ref('fct_bill_lines')
      - ref('fct_charges')
      - ref('fct_rated_minutes')
      - ref('fct_rule_impact')
      - ref('rpt_alerts')
      - ref('rpt_cdr_reconciliation')
      - ref('rpt_rejected_cdrs')

  - name: statement
    label: Carrier statement
    type: application
    description: The workbook that `access-rating statement` writes, to send to a carrier.
    owner: *billing_team
    depends_on: &bill_and_support
      - ref('dim_billing_months')
      - ref('dim_customers')
      - ref('dim_tariffs')
      - ref('fct_bill_lines')
      - ref('fct_charges')
      - ref('fct_factors_applied')
      - ref('fct_rated_minutes')

  - name: explain
    label: Explanation of a bill
    type: application
    description: The steps from calls to dollars that `access-rating explain` prints.
    owner: *billing_team
    depends_on: *bill_and_support

  - name: published_database
    label: Published database
    type: analysis
    description: published/access_rating.duckdb and its Parquet files, which BI tools and analyses/marts/ read.
    owner: *billing_team
    depends_on:
      - ref('dim_billing_months')
      - ref('dim_customers')
      - ref('dim_tariffs')
      - ref('fct_bill_lines')
      - ref('fct_charges')
      - ref('fct_factor_history')
      - ref('fct_factors_applied')
      - ref('fct_rated_minutes')
      - ref('fct_rated_minutes_daily')
      - ref('fct_reviews')
      - ref('fct_rule_impact')
      - ref('rpt_alerts')
      - ref('rpt_cdr_reconciliation')
      - ref('rpt_rejected_cdrs')
