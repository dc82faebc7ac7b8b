version: 2

models:
  - name: chk_missing_rates
    data_tests: [has_no_bad_rows]
  - name: chk_usage
    data_tests: [has_no_bad_rows]
