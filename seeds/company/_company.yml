version: 2

# `form` tells the intake how a value may be written; `optional` marks what may be left out.
seeds:
  - name: customers
    description: The carriers that are billed. One row for each CIC.
    config:
      column_types: {cic: string, customer_id: string, customer_name: string}
    columns:
      - name: cic
        description: The carrier identification code, four digits.
        config: {meta: {form: cic}}
      - name: customer_id
        description: Your id for the carrier. Several CICs may share one.
        config: {meta: {form: text}}
      - name: customer_name
        description: The name on its bill.
        config: {meta: {form: text}}

  - name: end_offices
    description: The company's switches. Each gives its calls a tariff, a state and a time zone.
    config:
      column_types: {end_office: string}
    columns:
      - name: end_office
        description: The office's code, as call records give it.
        config: {meta: {form: text}}
      - name: tariff_id
        description: The tariff.
        config: {meta: {form: word}}
      - name: state
        description: Its US state or territory, as two letters.
        config: {meta: {form: state}}
      - name: time_zone
        description: A named zone, such as America/New_York.
        config: {meta: {form: time_zone}}
      - name: transport_miles
        description: Miles to the tandem. 0 by default.
        config: {meta: {form: number, optional: true}}
      - name: billing_pct
        description: The company's share of those miles. 100 by default.
        config: {meta: {form: percent, optional: true}}
      - name: terminations
        description: Tandem terminations billed for each minute. 2 by default.
        config: {meta: {form: number, optional: true}}

  - name: customer_factors
    description: Every PIU and PVU that a customer sent, or that the company set for it.
    config:
      meta: {optional: true}
      column_types: {customer_id: string}
    columns:
      - name: customer_id
        description: The customer.
        config: {meta: {form: text}}
      - name: tariff_id
        description: The tariff.
        config: {meta: {form: word}}
      - name: factor
        description: piu or pvu.
        config: {meta: {form: word}}
      - name: service
        description: originating, terminating, both, toll_free or facility.
        config: {meta: {form: service}}
      - name: pct
        description: The factor, from 0 to 100.
        config: {meta: {form: percent}}
      - name: received_date
        description: The day on which the company received it.
        config: {meta: {form: date}}
      - name: kind
        description: report (the default), order or developed.
        config: {meta: {form: word, optional: true}}
      - name: documented
        description: Whether supporting documents came with it. False by default.
        config: {meta: {form: boolean, optional: true}}

  - name: company_factors
    description: The company's own PVU. A row lasts until the next for its service.
    config:
      meta: {optional: true}
    columns:
      - name: tariff_id
        description: The tariff.
        config: {meta: {form: word}}
      - name: service
        description: originating, terminating, both or facility.
        config: {meta: {form: service}}
      - name: effective_date
        description: Its first day.
        config: {meta: {form: date}}
      - name: pvu_pct
        description: The factor, from 0 to 100.
        config: {meta: {form: percent}}
      - name: ip_from_call_detail
        description: Whether the company elects the call detail formula. False by default.
        config: {meta: {form: boolean, optional: true}}

  - name: pvu_agreements
    description: PVUs that the parties agreed. Each overrides every formula and window on its days.
    config:
      meta: {optional: true}
      column_types: {customer_id: string}
    columns:
      - name: customer_id
        description: The customer.
        config: {meta: {form: text}}
      - name: tariff_id
        description: The tariff.
        config: {meta: {form: word}}
      - name: service
        description: originating, terminating, both or facility.
        config: {meta: {form: service}}
      - name: pvu_pct
        description: The whole PVU. 0 exempts the customer.
        config: {meta: {form: percent}}
      - name: start_date
        description: Its first day.
        config: {meta: {form: date}}
      - name: end_date
        description: Its last day. Blank is open-ended.
        config: {meta: {form: date, optional: true}}

  - name: pvu_caps
    description: The state percentage that caps an undocumented PVU (FCC 11-161, paragraph 963). The sample's is made up.
    config:
      meta: {optional: true}
    columns:
      - name: tariff_id
        description: The tariff.
        config: {meta: {form: word}}
      - name: effective_date
        description: Its first day.
        config: {meta: {form: date}}
      - name: pct
        description: The cap, from 0 to 100.
        config: {meta: {form: percent}}

  - name: factor_reviews
    description: Verifications, disputes and audits of customers' factors.
    config:
      meta: {optional: true}
      column_types: {review_id: string, customer_id: string}
    columns:
      - name: review_id
        description: Your id for the review.
        config: {meta: {form: text}}
      - name: customer_id
        description: The customer.
        config: {meta: {form: text}}
      - name: tariff_id
        description: The tariff.
        config: {meta: {form: word}}
      - name: factor
        description: piu or pvu.
        config: {meta: {form: word}}
      - name: service
        description: originating, terminating, both, toll_free or facility.
        config: {meta: {form: service}}
      - name: opened_date
        description: The day on which it opened.
        config: {meta: {form: date}}
      - name: contested_from
        description: The first day of the usage in question. May be blank for a PIU.
        config: {meta: {form: date, may_be_blank: true}}
      - name: data_requested_date
        description: When the company asked for data.
        config: {meta: {form: date, optional: true}}
      - name: data_received_date
        description: When the data came.
        config: {meta: {form: date, optional: true}}
      - name: audit_started_date
        description: When an audit began.
        config: {meta: {form: date, optional: true}}
      - name: audit_requested_by
        description: company (the default) or customer.
        config: {meta: {form: word, optional: true}}
      - name: records_withheld
        description: Whether the customer withheld records. False by default.
        config: {meta: {form: boolean, optional: true}}
      - name: audit_cost
        description: What the audit cost, in dollars.
        config: {meta: {form: money, optional: true}}
      - name: resolved_date
        description: The day on which it ended. Blank while open.
        config: {meta: {form: date, optional: true}}
      - name: outcome
        description: withdrawn, agreed, defaulted, designated or audited.
        config: {meta: {form: word, optional: true}}
      - name: resolved_pct
        description: The factor that it set.
        config: {meta: {form: percent, optional: true}}

  - name: rates
    description: Prices of rate elements. A row lasts until the element's next. The sample's rates are made up.
    config:
      meta: {optional: true}
      column_types: {element: string}
    columns:
      - name: tariff_id
        description: The tariff.
        config: {meta: {form: word}}
      - name: rate_basis
        description: interstate or intrastate.
        config: {meta: {form: word}}
      - name: service
        description: originating, terminating, both, toll_free or facility.
        config: {meta: {form: service}}
      - name: element
        description: Any name.
        config: {meta: {form: text}}
      - name: unit
        description: minute, hundred_minutes, minute_mile, minute_termination, month or once.
        config: {meta: {form: word}}
      - name: effective_date
        description: Its first day.
        config: {meta: {form: date}}
      - name: rate
        description: Dollars for each unit, to 8 decimals.
        config: {meta: {form: money}}

  - name: facilities
    description: Dedicated facilities and their nonrecurring charges.
    config:
      meta: {optional: true}
      column_types: {facility_id: string, customer_id: string, element: string}
    columns:
      - name: facility_id
        description: Your id for the facility.
        config: {meta: {form: text}}
      - name: customer_id
        description: The customer.
        config: {meta: {form: text}}
      - name: tariff_id
        description: The tariff.
        config: {meta: {form: word}}
      - name: element
        description: The rate element that it is charged.
        config: {meta: {form: text}}
      - name: quantity
        description: How many.
        config: {meta: {form: number}}
      - name: start_date
        description: The first day to bill here.
        config: {meta: {form: date}}
      - name: end_date
        description: The last day in service. Blank is open-ended.
        config: {meta: {form: date, optional: true}}
