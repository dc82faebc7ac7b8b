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

first_month: ${m1}
due_days: 30

# The switch sends its calls once a month.
stale_after_days: 35
