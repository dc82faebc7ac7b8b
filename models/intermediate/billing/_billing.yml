version: 2

models:
  - name: int_adjustments
    description: One row for each pending adjustment, with what changed since its usage was last billed.
  - name: int_usage_parts
    description: One row for each customer, month, end office, service, routing and rate period.
  - name: int_facility_parts
    description: One row for each facility, month and rate period, with its start date apart.
  - name: int_billable_parts
    description: All that there is to charge, usage and facilities alike.
  - name: int_billing_calendar
    description: One row.
  - name: int_charge_differences
    description: >-
      One row for each charge line of a closed month whose amount by today's inputs is not what has been billed, earlier
      adjustments included.
  - name: int_charge_support
    description: One row for each customer, month, tariff, end office or facility, and service.
  - name: int_missing_rates
    description: One row for each rate that is needed and missing.
    data_tests: [has_no_bad_rows]
  - name: int_priced_parts
    description: Each row of int_billable_parts once for every element and rate basis that has a rate in its period.
  - name: int_rate_periods
    description: One row for each span of days in which no rate of a tariff changes.
  - name: int_rate_schedule
    description: One row for each rate period, service, rate basis and element that has a rate.
  - name: int_rate_spans
    description: One row for each rate and service, in force until its element's next row.
    data_tests: [has_no_bad_rows]
