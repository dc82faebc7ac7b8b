version: 2

models:
  - name: dim_customers
    description: The carriers that are billed. One row for each.
    columns:
      - name: customer_id
        data_type: string
        description: Your id for the carrier.
      - name: customer_name
        data_type: string
        description: The name on its bill.
      - name: cics
        data_type: string
        description: Its carrier identification codes, as a list.

  - name: dim_tariffs
    description: The tariffs, each as its latest version has it. One row for each.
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
        data_type: decimal(5, 2)
        description: The floor on unidentified terminating minutes. Null if it has none.
      - name: jurisdiction_is_assumed
        data_type: boolean
        description: True where the filing has no PIU rules and borrows those of nh_access.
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

