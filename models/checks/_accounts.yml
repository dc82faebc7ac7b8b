version: 2

models:
  - name: chk_accounts
    data_tests: [has_no_bad_rows]
