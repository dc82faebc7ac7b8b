version: 2

models:
  - name: int_alerts_on_company_factors
    description: Alerts about the company's own factors and elections, and about agreements.
  - name: int_alerts_on_rates
    description: An alert for each element whose rates differ by basis after its tariff's parity date.
  - name: int_alerts_on_reviews
    description: Alerts about reviews.
  - name: int_alerts_on_stale_pius
    description: >-
      An alert for each time that a PIU went without an update for too long, with the two factors that the company may
      develop instead (2.3.11(A)(3)).
  - name: int_alerts_on_submissions
    description: Alerts about factors that customers sent.
  - name: int_alerts_on_usage
    description: Alerts about a month's usage.
  - name: int_review_deadlines
    description: >-
      One row for each review and service, with its deadline for data and who pays for its audit (2.3.11(B), (C)(6)).
