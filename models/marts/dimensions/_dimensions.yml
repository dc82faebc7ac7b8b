version: 2

models:
  - name: dim_customers
    description: The carriers that are billed. One row for each.
    data_tests:
      - has_grain: {arguments: {columns: [customer_id]}}
    columns:
      - name: customer_id
        data_type: string
        description: Your id for the carrier.
      - name: customer_name
        data_type: string
        description: The name on its bill, from its latest row in customers.csv.
      - name: cics
        data_type: string
        description: Every CIC or other code that it has or has had, as a list.
      - name: current_cics
        data_type: string
        description: Those whose latest row is its own. Null if all have moved to other customers.
      - name: account_number
        data_type: string
        description: Its billing account number, from accounts.csv.

  - name: dim_cics
    description: Which customer has had each CIC, and when. One row for each CIC and span of days.
    data_tests:
      - has_grain: {arguments: {columns: [cic, start_date]}}
    columns:
      - name: cic
        data_type: string
        description: A carrier identification code of four digits, or any other code that calls carry, in capitals.
      - name: customer_id
        data_type: string
        description: The customer that is billed for its calls on these days.
      - name: start_date
        data_type: date
        description: The first day. 1900-01-01 in a CIC's earliest span.
      - name: end_date
        data_type: date
        description: The last day. 9999-12-31 in its latest.

  - name: dim_tariffs
    description: The tariffs, each as its latest version has it. One row for each.
    data_tests:
      - has_grain: {arguments: {columns: [tariff_id]}}
    columns:
      - name: tariff_id
        data_type: string
        description: The tariff.
      - name: tariff_name
        data_type: string
        description: A name for people.
      - name: effective_date
        data_type: date
        description: The first day of this version.
      - name: floor_pct
        data_type: decimal(19, 6)
        description: The floor on unidentified terminating minutes. Null if it has none.
      - name: jurisdiction_is_assumed
        data_type: boolean
        description: True where the filing has no PIU rules and borrows another's.
      - name: pvu_formula
        data_type: string
        description: combined or customer_only.
      - name: allows_call_detail
        data_type: boolean
        description: Whether the company may elect the call detail formula.
      - name: silent_customer_pvu
        data_type: string
        description: The PVU of a customer with no factor, company or zero.
      - name: undocumented_pvu
        data_type: string
        description: What becomes of an undocumented PVU, accept, alert or cap.
      - name: pvu_windows
        data_type: string
        description: The days on which a PVU applies, for each service.
      - name: section
        data_type: string
        description: The sections of the filing that are modelled.
      - name: call_detail_section
        data_type: string
        description: The section on jurisdiction from call detail.
      - name: floor_section
        data_type: string
        description: The section on the floor.
      - name: charges_section
        data_type: string
        description: The section on charges.
      - name: floor_kind
        data_type: string
        description: Once the floor is passed, which unidentified minutes are intrastate, the excess or all.
      - name: default_piu
        data_type: string
        description: The PIU of a customer that has none in force, developed from measured minutes or fixed.
      - name: fallback_piu_pct
        data_type: decimal(19, 6)
        description: The fixed PIU, which also serves when there is no measured minute to develop one from.
