version: 2

models:
  - name: fct_charges
    description: What is right by today's inputs, whatever was billed. One row for each charge line that has a quantity.
    data_tests:
      - holds:
          name: charges_keep_the_tariff_invariants
          arguments:
            conditions:
              amount_is_quantity_times_rate: >-
                abs(amount - cast(quantity as decimal(20, 6)) * rate) <= 0.005 + rate * 0.000001
              interstate_is_never_at_intrastate_rates: jurisdiction = 'intrastate' or rate_basis = 'interstate'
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
        description: originating, terminating, toll_free or facility.
      - &element
        name: element
        data_type: string
        description: The rate element.
      - &unit
        name: unit
        data_type: string
        description: minute, hundred_minutes, minute_mile, minute_termination, month or once.
      - &jurisdiction
        name: jurisdiction
        data_type: string
        description: interstate or intrastate. VoIP minutes stay intrastate.
      - &rate_basis
        name: rate_basis
        data_type: string
        description: Whose rates apply, interstate or intrastate. VoIP is intrastate at interstate rates.
      - &rate
        name: rate
        data_type: decimal(14, 8)
        description: Dollars for each unit.
      - name: quantity
        data_type: decimal(18, 6)
        description: Units charged, to six places. The amount comes from the unrounded quantity.
      - name: amount
        data_type: decimal(18, 2)
        description: Dollars, rounded once, half up.

  - name: fct_bill_lines
    description: >-
      What was billed and what will be. One row for each line of a bill, closed or pending. For each usage month they
      add up to fct_charges.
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
        data_type: decimal(18, 6)
        description: Units charged. For an adjustment, the change in them.
      - name: amount
        data_type: decimal(18, 2)
        description: Dollars. A credit is negative.
      - name: adjustment_reason
        data_type: string
        description: What changed, one or more of minutes, quantity (of a facility), factor and rate.
      - name: adjustment_detail
        data_type: string
        description: The change, in words and figures.
      - name: total_mou
        data_type: decimal(18, 6)
        description: >-
          All minutes of the customer, month, end office and service when the line was made. Each of their lines repeats
          it, as it does the next six columns, so do not sum them.
      - name: unidentified_mou
        data_type: decimal(18, 6)
        description: The unidentified minutes among them.
      - name: floor_excess_mou
        data_type: decimal(18, 6)
        description: The floor excess among those.
      - name: interstate_mou
        data_type: decimal(18, 6)
        description: The interstate minutes among them.
      - name: voip_mou
        data_type: decimal(18, 6)
        description: The VoIP-rated minutes among them.
      - name: piu_pct
        data_type: decimal(9, 6)
        description: The PIU behind the line, weighted where it varied.
      - name: pvu_pct
        data_type: decimal(9, 6)
        description: The PVU behind the line, weighted where it varied.
      - name: usage_checksum
        data_type: string
        description: Changes when the usage behind the line does. It tells late calls from a new factor.

  - name: fct_rule_impact
    description: >-
      What the PVU cost the company, and what the floor brought in. One row for each customer, month, tariff and service
      that has rates.
    columns:
      - *customer_id
      - *usage_month
      - *tariff_id
      - *service
      - name: pvu_cost
        data_type: decimal(18, 2)
        description: "Dollars given up: the VoIP-rated part at intrastate rates, less the same at interstate rates."
      - name: floor_gain
        data_type: decimal(18, 2)
        description: Dollars brought in, against letting the PIU split all unidentified minutes.
      - name: pvu_point_value
        data_type: decimal(18, 4)
        description: Dollars by which one more point of applied PVU would lower the charges.
      - name: piu_point_value
        data_type: decimal(18, 4)
        description: Dollars by which one more point of PIU would lower the charges.
      - name: has_both_rates
        data_type: boolean
        description: False if one basis has no rate on some day. The figures then count it as free, and are no guide.
