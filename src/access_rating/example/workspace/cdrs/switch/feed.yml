# The switch names trunks, not carriers. LINES is the company's own subscribers.
columns:
  record_id: call_id
  start_time: start
  duration_seconds: seconds
  end_office: office
  calling_number: calling
  called_number: called
routes:
  - {when: {in_trunk: LINES, out_trunk: LINES}, unbillable: local call}
  - {field: in_trunk, match: TG_AMBERWICK_1, cic: "0412", direction: terminating}
  - {field: out_trunk, match: TG_AMBERWICK_1, cic: "0412", direction: originating}
  - {field: in_trunk, match: TG_AMBERWICK_2, cic: "0412", direction: terminating, routing: direct}
  - {field: out_trunk, match: TG_AMBERWICK_2, cic: "0412", direction: originating, routing: direct}
  - {field: in_trunk, match: TG_BRINDLEMOOR, cic: "0527", direction: terminating}
  - {field: out_trunk, match: TG_BRINDLEMOOR, cic: "0527", direction: originating}
  - {field: in_trunk, match: TG_CORVANE, cic: "0634", direction: terminating}
  - {field: out_trunk, match: TG_CORVANE, cic: "0634", direction: originating}
  - {field: in_trunk, match: TG_DUNMARROW, cic: "0718", direction: terminating}
  - {field: out_trunk, match: TG_DUNMARROW, cic: "0718", direction: originating}
  - {field: in_trunk, match: TG_ELDERGLEN, cic: "0845", direction: terminating}
  - {field: out_trunk, match: TG_ELDERGLEN, cic: "0845", direction: originating}
  - {field: in_trunk, match: TG_FENNIMARK, cic: "0956", direction: terminating}
  - {field: out_trunk, match: TG_FENNIMARK, cic: "0956", direction: originating}
  - {field: in_trunk, match: TG_GORSEWELL, cic: "5103", direction: terminating, routing: direct}
  - {field: out_trunk, match: TG_GORSEWELL, cic: "5103", direction: originating, routing: direct}
  - {field: in_trunk, match: TG_HOLLOWMERE, cic: "5217", direction: terminating}
  - {field: out_trunk, match: TG_HOLLOWMERE, cic: "5217", direction: originating}
  # The neighbour and the wireless carrier have no CIC, so their made-up OCNs stand for one.
  - {field: in_trunk, match: TG_JUNIPER, cic: 417J, direction: terminating, routing: direct}
  - {field: out_trunk, match: TG_JUNIPER, cic: 417J, direction: originating, routing: direct}
  - {field: in_trunk, match: TG_KITTIWAKE, cic: 662K, direction: terminating}
  - {field: out_trunk, match: TG_KITTIWAKE, cic: 662K, direction: originating}
  # Two things to mend: customers.csv lacks this CIC, and no route claims the trunk TG_SPARE_7.
  - {field: in_trunk, match: TG_IRONVALE, cic: "5329", direction: terminating}
