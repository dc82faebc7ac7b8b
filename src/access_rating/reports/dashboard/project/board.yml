title: Access billing
extends: ./queries.yml

style:
  frame: {width: 1280}
  footer: {visible: false}
  timestamp: {visible: false}
  charts:
    marks: {bar: {max_size: 64}}
    category_colors:
      basis:
        values:
          Interstate: category[1]
          VoIP at interstate rates: category[2]
          Intrastate: category[3]
      status:
        values: {Over the floor: negative.solid, Within the floor: dbt-grays.muted}

charts:
  no_calls:
    type: callout
    title: No rated calls yet
    message: Put call files in cdrs/, run "access-rating run", then make this page again.
  no_revenue:
    type: callout
    title: No revenue to show
    message: The minutes are rated, but rates.csv has no rates for their tariffs.

  revenue_now:
    type: kpi
    query: latest_month
    label: Revenue
    value: revenue
    support: {value: month}
    style: &dollars {value: {format: "$,.2f", affix: {font: {size: 20}}}}
  minutes_now:
    type: kpi
    query: latest_month
    label: Minutes
    value: minutes
    support: {value: month}
    style: {value: {format: ",.0f"}}
  unbilled:
    type: kpi
    query: latest_month
    label: Not yet billed
    value: unbilled
    support: {value: closed}
    style: *dollars
  pending_adjustments:
    type: kpi
    query: latest_month
    label: Pending adjustments
    value: adjustments
    support: {label: to closed months}
    style: *dollars
  alert_count:
    type: kpi
    query: latest_month
    label: Alerts that need action
    value: alerts
    support: {value: as_of}
    style: {value: {format: ",.0f"}}
  rejected_count:
    type: kpi
    query: latest_month
    label: Rejected calls
    value: rejected
    support: {value: records}
    style: {value: {format: ",.0f"}}

  revenue:
    type: bar
    query: revenue
    title: Revenue by month and rate basis
    subtitle: Usage and facilities, by today's inputs
    x: month
    y: revenue
    color: basis
    height: 320
    style: &stacked
      orientation: vertical
      stack: zero
      stack_order: alphabetical
      endpoint_labels: {visible: false}
      legend: &legend {visible: true, title: {visible: false}, position: {edge: top}}
      axis_x: &months {time_unit: yearmonth}
      axis_y: {labels: {format: currency}}
  minutes:
    type: bar
    query: minutes
    title: Minutes by month and rate basis
    subtitle: VoIP minutes are intrastate, but priced at interstate rates
    x: month
    y: minutes
    color: basis
    height: 320
    style:
      <<: *stacked
      axis_y: {labels: {format: number}}

  unidentified_by_month:
    type: line
    query: unidentified_by_month
    title: Unidentified minutes against the floor
    subtitle: Share of terminating minutes whose call detail shows no jurisdiction
    x: month
    y: [Highest carrier, All carriers, Floor]
    height: 320
    style:
      axis_x: *months
      axis_y: {labels: {format: percent_whole}, scale: {continuous: {zero: true}}}
      color: {categorical: {palette: ["category[1]", negative.solid, dbt-grays.muted]}}
  unidentified:
    type: bar
    query: unidentified
    title: Highest unidentified shares in the latest month
    subtitle: Minutes over the floor are billed as intrastate
    x: carrier
    y: share
    color: status
    height: 320
    style:
      orientation: horizontal
      legend: *legend
      marks: {bar: {labels: {visible: true, position: above, format: percent}}}
      axis_y: {labels: {format: percent_whole}}

  voip_cost:
    type: bar
    query: voip_cost
    title: What VoIP rating costs each month
    subtitle: Revenue given up by pricing intrastate VoIP at interstate rates
    x: month
    y: cost
    height: 300
    style: {orientation: vertical, axis_x: *months, axis_y: {labels: {format: currency}}}
  voip_cost_by_carrier:
    type: bar
    query: voip_cost_by_carrier
    title: Carriers whose VoIP rating costs most
    subtitle: Revenue given up in the last 12 months
    x: carrier
    y: cost
    height: 300
    style:
      orientation: horizontal
      marks: {bar: {labels: {visible: true, position: above, format: currency_full}}}
      axis_y: {labels: {format: currency}}

  piu:
    type: table
    query: factors
    title: PIU by carrier and quarter
    subtitle: >-
      Percent interstate usage, averaged by minutes: the share of unidentified minutes billed as interstate.
      Largest carriers first, at most 60
    rows: [carrier, direction]
    columns: [quarter]
    values: [piu]
    style:
      pagination: {page_rows: 12}
      symbol_mode: all
      columns:
        carrier: &carrier {max_width: 300}
        piu: &shaded
          format: percent_whole
          scale: {background: {palette: dbt-seq-blue, min: 0, max: 1}}
  pvu:
    type: table
    query: factors
    title: PVU by carrier and quarter
    subtitle: >-
      Percent VoIP usage, averaged by minutes: the share of intrastate minutes priced at interstate rates.
      Largest carriers first, at most 60
    rows: [carrier, direction]
    columns: [quarter]
    values: [pvu]
    style:
      pagination: {page_rows: 12}
      symbol_mode: all
      columns:
        carrier: *carrier
        pvu: *shaded

  alerts:
    type: table
    query: alerts
    title: Alerts that need action
    subtitle: Those with a deadline first, at most 100. All are in rpt_alerts
    style:
      pagination: {page_rows: 8}
      columns:
        carrier: {width: 210}
        tariff_id: {label: Tariff, width: 150}
        alert_date: {label: Since, format: date_short, width: 110}
        due_date: {label: Due, format: date_short, width: 110}
        message: {label: What to do}
  adjustments:
    type: table
    query: adjustments
    title: Adjustments to closed months
    subtitle: A negative amount is a credit. Newest bill first, at most 100
    style:
      pagination: {page_rows: 8}
      columns:
        carrier: *carrier
        bill: {label: On the bill of}
        reason: {label: What changed}
        amount: {format: currency_full}
  rejects:
    type: table
    query: rejects
    title: Rejected calls
    subtitle: They are not billed until their cause is fixed. Each is in rpt_rejected_cdrs
    style:
      pagination: {page_rows: 8}
      columns:
        records: {format: integer}
        files: {format: integer}
        example: {label: First one}

rows:
  - text: "{{ queries.publication.one.published }}"
  - visible: {query: has, column: no_minutes}
    rows: [no_calls]
  - visible: {query: has, column: minutes}
    cols: [revenue_now, minutes_now, unbilled, pending_adjustments, alert_count, rejected_count]
  - visible: {query: has, column: charges}
    cols: [revenue, minutes]
  - visible: {query: has, column: no_rates}
    rows: [no_revenue, minutes]
  - visible: {query: has, column: floor}
    cols: [unidentified_by_month, unidentified]
  - visible: {query: has, column: voip_cost}
    cols: [voip_cost, voip_cost_by_carrier]
  - visible: {query: has, column: alerts}
    rows: [alerts]
  - visible: {query: has, column: adjustments}
    rows: [adjustments]
  - visible: {query: has, column: rejects}
    rows: [rejects]
  - visible: {query: has, column: minutes}
    rows: [piu, pvu]
