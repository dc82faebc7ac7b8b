version: 2

models:
  - name: stg_area_codes
    description: One row for each code that says something about a number.
    data_tests: [has_no_bad_rows]
  - name: stg_call_limits
    description: One row.
    data_tests: [has_no_bad_rows]
  - name: stg_tariff_alert_limits
    description: One row for each tariff and factor.
    data_tests: [has_no_bad_rows]
  - name: stg_tariff_pvu_windows
    description: One row for each span of days on which a tariff applies a PVU to a service.
    data_tests: [has_no_bad_rows]
  - name: stg_tariff_review_outcomes
    description: >-
      One row for each outcome that a review of a factor may have, and each party that may have asked for its audit.
    data_tests: [has_no_bad_rows]
  - name: stg_tariff_sections
    description: One row for each tariff and step of the rating.
    data_tests: [has_no_bad_rows]
  - name: stg_tariffs
    description: One row for each version of a tariff.
    data_tests: [has_no_bad_rows]
