# An invented company. Its carriers, addresses, tariff and rates are all made up.
company:
  name: Tallgrass Hollow Telephone Company
  address: |-
    100 Example Street
    Ashfield, IA 50000
  remit_to: |-
    Tallgrass Hollow Telephone Company
    PO Box 100
    Ashfield, IA 50000
  contact: Carrier billing, 515-555-0100, access@tallgrass.example
  ocn: 000T

first_month: ${m1}
due_days: 30

# Invoices carry a balance from this month on. later/ has payments for them, to copy into seeds/ once it is closed.
balances_from: ${m22}
late_daily_pct: 0.0407

# The switch sends its calls once a month.
stale_after_days: 35
