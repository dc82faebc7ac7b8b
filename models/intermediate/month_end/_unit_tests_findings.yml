version: 2

anchors:
  - &closing_july
    input: ref('int_next_close')
    format: csv
    rows: |
      first_closed_month,last_closed_month,first_open_month,closing_month
      2014-05-01,2014-06-01,2014-07-01,2014-07-01

unit_tests:
  - name: the_next_close_runs_to_the_latest_month_with_calls_that_has_ended
    model: int_next_close
    given:
      - {input: ref('stg_settings'), rows: [{current_month: "2014-09-01"}]}
      - {input: ref('dim_billing_months'), rows: [{billing_month: "2014-06-01", is_closed: true}]}
      - {input: ref('stg_cdrs__monthly_floor'), rows: [{usage_month: "2014-08-01"}, {usage_month: "2014-09-01"}]}
    expect:
      rows: [{first_open_month: "2014-07-01", closing_month: "2014-08-01"}]

  - name: months_and_days_without_calls_are_findings
    description: Of June's 30 days, office A has calls on nine in ten and B on one fewer.
    model: int_findings_on_days
    given:
      - {input: ref('int_next_close'), rows: [{first_open_month: "2014-06-01", closing_month: "2014-08-01"}]}
      - input: ref('stg_cdrs__daily_usage')
        format: sql
        rows: |
          select date '2014-06-01' as usage_month, end_office, date '2014-06-01' + (tens * 10 + ones) as usage_date
          from (values (0), (1), (2)) as t (tens)
          cross join (values (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)) as o (ones)
          inner join (values ('A', 3), ('B', 4)) as offices (end_office, days_lost) on tens * 10 + ones >= days_lost
          union all select date '2014-07-01', 'A', date '2014-07-30'
          union all select date '2014-09-01', 'A', date '2014-09-02'
    expect:
      format: csv
      rows: |
        kind,billing_month,finding_date,end_office
        several_months,2014-08-01,,
        office_day_without_calls,2014-06-01,2014-06-01,A
        office_day_without_calls,2014-06-01,2014-06-02,A
        office_day_without_calls,2014-06-01,2014-06-03,A
        calls_stop_early,2014-07-01,2014-07-30,
        month_without_calls,2014-08-01,,

  - name: unbilled_records_are_findings_if_of_the_month_or_new
    model: int_findings_on_records
    given:
      - *closing_july
      - input: ref('rpt_unbilled_calls')
        format: csv
        rows: |
          file_name,call_date,state,reason,records,seconds
          seen.csv,2014-06-10,rejected,unknown CIC,1,60
          seen.csv,2014-07-31,rejected,unknown CIC,2,180
          seen.csv,2014-08-01,rejected,unknown CIC,1,60
          new.csv,,rejected,unreadable time,1,120
          new.csv,2014-06-10,rejected,negative duration,1,-6000
          grown.csv,2014-06-10,unbillable,no route,3,600
          grown.csv,2014-07-10,unbillable,not answered,5,0
          old.csv,2014-05-01,unbillable,archived month,7,60
          old.csv,2014-05-02,unbillable,archived month,4,60
          old.csv,2014-05-31,unbillable,archived month,1,60
      - input: ref('stg_ledger__faults')
        format: csv
        rows: |
          billing_month,file_name,is_rejected,records
          2014-06-01,seen.csv,true,4
          2014-06-01,grown.csv,false,2
          2014-05-01,new.csv,true,9
      - {input: ref('stg_ledger__months'), rows: [{billing_month: "2014-05-01", is_archived: true}]}
      - input: ref('stg_ledger__archived_days')
        rows: [{call_date: "2014-05-01", records: 5}, {call_date: "2014-05-02", records: 4}]
      - input: ref('stg_cdrs__daily_usage')
        format: csv
        rows: |
          usage_month,calls,total_seconds
          2011-01-01,1,300
          2011-02-01,1,360
          2014-05-01,1,420
      - input: ref('int_bill_summaries')
        rows: [{usage_month: "2011-01-01", is_closed: false}, {usage_month: "2011-02-01", is_closed: true}]
    expect:
      format: csv
      rows: |
        kind,file_name,finding_date,records,minutes
        rejected_records,seen.csv,,2,3
        rejected_records,new.csv,,2,2
        unrouted_records,grown.csv,,3,10
        late_records_of_archived_day,,2014-05-01,2,
        late_records_of_archived_day,,2014-05-31,1,
        usage_before_first_closed_month,,2011-01-01,1,5

  - name: new_and_unpriced_elements_are_findings
    model: int_findings_on_bills
    given:
      - *closing_july
      - input: ref('int_bill_summaries')
        format: csv
        rows: |
          billing_month,is_closed,line_type,tariff_id,element
          2014-05-01,true,charge,old,Local Switching
          2014-05-01,true,charge,old,ended_in_may
          2014-06-01,true,charge,old,local_switching
          2014-06-01,true,charge,old,ended
          2014-07-01,false,charge,old,local_switching
          2014-07-01,false,charge,old,added
          2014-08-01,false,charge,old,added_later
          2014-07-01,false,charge,new,added
      - input: ref('stg_rates')
        format: csv
        rows: |
          tariff_id,service,element_key,effective_date,end_date
          old,both,localswitching,2010-10-01,2014-07-01
          old,both,ended,2010-10-01,9999-12-31
          old,both,ended,2014-01-01,2014-06-30
      - {input: ref('int_invoices'), rows: []}
    expect:
      format: csv
      rows: |
        kind,tariff_id,element
        new_element,old,added
        element_without_rate,old,ended

  - name: a_bill_is_a_finding_if_negative_or_changed_by_over_half_and_over_100_dollars
    model: int_findings_on_bills
    given:
      - *closing_july
      - {input: ref('int_bill_summaries'), rows: []}
      - {input: ref('stg_rates'), rows: []}
      - input: ref('int_invoices')
        format: csv
        rows: |
          billing_month,customer_id,total
          2014-06-01,half,1000.00
          2014-07-01,half,1500.00
          2014-06-01,over_half,1000.00
          2014-07-01,over_half,499.99
          2014-06-01,hundred,10.00
          2014-07-01,hundred,110.00
          2014-05-01,over_hundred,10.00
          2014-07-01,over_hundred,110.01
          2014-06-01,vanished,200.00
          2014-05-01,long_gone,200.00
          2014-07-01,first,5000.00
          2014-07-01,negative,-0.01
    expect:
      format: csv
      rows: |
        kind,customer_id,amount
        bill_changed,over_half,499.99
        bill_changed,over_hundred,110.01
        bill_changed,vanished,0.00
        negative_bill,negative,-0.01
