version: 2

models:
  - name: int_as_of
    description: One row.
  - name: int_daily_factors
    description: One row for each customer, tariff, service and day.
  - name: int_daily_piu
    description: One row for each customer, tariff, service and day, with its PIU.
  - name: int_developed_pius
    description: One row for each customer, tariff, month and direction.
  - name: int_facility_days
    description: One row for each facility and each of its days in service, up to the as-of date (2.3.12).
  - name: int_rated_seconds
    description: One row for each daily total, split by the day's factors.
  - name: int_service_days
    description: >-
      One row for each customer, tariff, service and day that has something to rate, and so needs a PIU and a PVU.
      `toll_free` is of the direction originating, whose factors it borrows; a facility is its own direction.
  - name: int_usage_outside_tariffs
    description: One row for each tariff that has minutes from before it took effect.
    data_tests: [has_no_bad_rows]
