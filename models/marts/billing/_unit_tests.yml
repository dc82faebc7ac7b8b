version: 2

unit_tests:
  - name: pvu_cost_and_floor_gain_are_priced_at_the_gap_between_rates
    description: 460 VoIP minutes and 100 that the floor moved, at 3 cents less 1 (2.3.11(A)(5), (C)(3), 2.3.12).
    model: fct_rule_impact
    given:
      - input: ref('int_priced_quantities')
        format: csv
        rows: |
          rate_basis,rate,weight,divisor,voip,floor_gain
          interstate,0.01,1,60,27600,6000
          intrastate,0.03,1,60,27600,6000
    expect:
      rows: [{pvu_cost: 9.20, floor_gain: 2.00, has_both_rates: true}]
