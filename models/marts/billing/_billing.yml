version: 2

models:
  - name: fct_charges
    description: What is right by today's inputs, whatever was billed. One row for each charge line that has a quantity.
    data_tests:
      - has_grain:
          arguments:
            columns:
              - customer_id
              - usage_month
              - tariff_id
              - end_office
              - facility_id
              - service
              - element
              - unit
              - jurisdiction
              - rate_basis
              - rate
      - meets_conditions:
          name: charges_keep_the_tariff_invariants
          arguments:
            conditions:
              amount_is_quantity_times_rate: abs(amount - quantity * rate) <= 0.00500002 + rate * 0.000001
    columns:
      - &customer_id
        name: customer_id
        data_type: string
        description: The carrier that is billed. Joins to dim_customers.
      - &usage_month
        name: usage_month
        data_type: date
        description: The first day of the month of the usage.
      - &tariff_id
        name: tariff_id
        data_type: string
        description: The tariff. Joins to dim_tariffs.
      - &end_office
        name: end_office
        data_type: string
        description: For usage, its switch.
      - &facility_id
        name: facility_id
        data_type: string
        description: For a facility, its id.
      - &service
        name: service
        data_type: string
        description: originating, terminating, toll_free or facility. The service originating leaves out toll-free calls.
      - &element
        name: element
        data_type: string
        description: The rate element.
      - &unit
        name: unit
        data_type: string
        description: What the rate is for, such as minute, query or month. Joins to dim_units.
      - &jurisdiction
        name: jurisdiction
        data_type: string
        description: interstate, intrastate or local. VoIP minutes stay intrastate.
      - &rate_basis
        name: rate_basis
        data_type: string
        description: Whose rates apply, interstate, intrastate or local. VoIP is intrastate at interstate rates.
      - &rate
        name: rate
        data_type: decimal(19, 8)
        description: Dollars for each unit.
      - name: quantity
        data_type: decimal(24, 6)
        description: Units charged, to six places. The amount comes from the unrounded quantity.
      - name: amount
        data_type: decimal(24, 2)
        description: Dollars, rounded once, half up.
      - &is_customer_rate
        name: is_customer_rate
        data_type: boolean
        description: True if the rate is the customer's own, on any of the line's days.

  - name: fct_bill_lines
    description: >-
      What was billed and what will be. One row for each line of a bill, closed or pending. For each usage month they
      add up to fct_charges. The columns from calls on are null in a month closed in ledger format 1.
    data_tests:
      - has_grain:
          arguments:
            columns:
              - billing_month
              - line_type
              - customer_id
              - usage_month
              - tariff_id
              - end_office
              - facility_id
              - service
              - element
              - unit
              - jurisdiction
              - rate_basis
              - rate
    columns:
      - name: billing_month
        data_type: date
        description: The first day of the month whose bill carries the line.
      - name: line_type
        data_type: string
        description: charge, or adjustment to the closed month in usage_month.
      - name: is_closed
        data_type: boolean
        description: True if the line is in the ledger, and so will never change.
      - *customer_id
      - *usage_month
      - *tariff_id
      - *end_office
      - *facility_id
      - *service
      - *element
      - *unit
      - *jurisdiction
      - *rate_basis
      - *rate
      - name: quantity
        data_type: decimal(24, 6)
        description: Units charged. For an adjustment, the change in them.
      - name: amount
        data_type: decimal(24, 2)
        description: Dollars. A credit is negative.
      - name: adjustment_reason
        data_type: string
        description: What changed, one or more of minutes, quantity (of a facility), factor and rate.
      - name: adjustment_detail
        data_type: string
        description: The change, in words and figures.
      - name: total_mou
        data_type: decimal(24, 6)
        description: >-
          All minutes of the customer, month, end office and service when the line was made. Do not sum: it repeats on
          each line of that usage. Use fct_customer_months for totals and revenue per minute.
      - name: unidentified_mou
        data_type: decimal(24, 6)
        description: >-
          The unidentified minutes among total_mou. Do not sum: it repeats on each line of that usage. Use
          fct_customer_months for totals and revenue per minute.
      - name: floor_excess_mou
        data_type: decimal(24, 6)
        description: >-
          The floor excess among total_mou. Do not sum: it repeats on each line of that usage. Use fct_customer_months
          for totals and revenue per minute.
      - name: interstate_mou
        data_type: decimal(24, 6)
        description: >-
          The interstate minutes among total_mou. Do not sum: it repeats on each line of that usage. Use
          fct_customer_months for totals and revenue per minute.
      - name: voip_mou
        data_type: decimal(24, 6)
        description: >-
          The VoIP-rated minutes among total_mou. Do not sum: it repeats on each line of that usage. Use
          fct_customer_months for totals and revenue per minute.
      - name: piu_pct
        data_type: decimal(19, 6)
        description: The PIU behind the line, weighted where it varied.
      - name: pvu_pct
        data_type: decimal(19, 6)
        description: The PVU behind the line, weighted where it varied.
      - name: usage_checksum
        data_type: string
        description: Changes when the usage behind the line does. It tells late calls from a new factor.
      - name: calls
        data_type: bigint
        description: >-
          The calls behind total_mou. Do not sum: it repeats on each line of that usage. Use fct_customer_months for
          totals and revenue per minute.
      - name: office_transport
        data_type: string
        description: The end office's miles, billing percentage and terminations on the days of that usage.
      - *is_customer_rate
      - name: adjustment_cause
        data_type: string
        description: >-
          What to group adjustments by. One or more of minutes added, minutes removed, floor excess changed, call detail
          changed, facility changed, transport changed, PIU changed, PVU changed and rate changed.
      - name: old_rate
        data_type: decimal(19, 8)
        description: For an adjustment, the rate that was billed. Null if the element was not charged.
      - name: new_rate
        data_type: decimal(19, 8)
        description: For an adjustment, the rate that is right. Null if the element is no longer charged.
      - name: old_quantity
        data_type: decimal(24, 6)
        description: For an adjustment, the units billed so far at this line's rate.
      - name: new_quantity
        data_type: decimal(24, 6)
        description: For an adjustment, old_quantity + quantity.
      - name: old_amount
        data_type: decimal(24, 2)
        description: For an adjustment, the dollars billed so far at this line's rate.
      - name: new_amount
        data_type: decimal(24, 2)
        description: For an adjustment, old_amount + amount.
      - name: old_total_mou
        data_type: decimal(24, 6)
        description: >-
          For an adjustment, total_mou when that usage was last billed. Do not sum: it repeats on each line of that
          usage. Use fct_customer_months for totals and revenue per minute.
      - name: old_piu_pct
        data_type: decimal(19, 6)
        description: For an adjustment, piu_pct when that usage was last billed.
      - name: old_pvu_pct
        data_type: decimal(19, 6)
        description: For an adjustment, pvu_pct when that usage was last billed.

  - name: fct_rule_impact
    description: >-
      What the PVU cost the company, and what the floor brought in. One row for each customer, month, tariff and service
      that has rates.
    data_tests:
      - has_grain:
          arguments:
            columns: [customer_id, usage_month, tariff_id, service]
    columns:
      - *customer_id
      - *usage_month
      - *tariff_id
      - *service
      - name: pvu_cost
        data_type: decimal(24, 2)
        description: "Dollars given up: the VoIP-rated part at intrastate rates, less the same at interstate rates."
      - name: floor_gain
        data_type: decimal(24, 2)
        description: Dollars brought in, against letting the PIU split all unidentified minutes.
      - name: pvu_point_value
        data_type: decimal(24, 4)
        description: Dollars by which one more point of applied PVU would lower the charges.
      - name: piu_point_value
        data_type: decimal(24, 4)
        description: Dollars by which one more point of PIU would lower the charges.
      - name: has_both_rates
        data_type: boolean
        description: False if one basis has no rate on some day. The figures then count it as free, and are no guide.
