version: 2

anchors:
  # The calls are the intake's files, which have no table to take column types from: so their fixtures are SQL.
  - &with_intake
    enabled: >-
      {{ (not env_var('ACCESS_RATING_INTAKE', '') and 'calls' not in var('access_rating_tables', {})) | as_bool }}
  - &intake {input: ref('intake_workspace'), format: sql, rows: select 1 as file_id}
  - &customers {input: ref('stg_customers'), rows: [{cic: "0101"}]}
  - &limits {input: ref('stg_call_limits'), rows: [{earliest_date: "2010-10-01", longest_call_seconds: 604800}]}
  - &offices
    input: ref('stg_end_offices')
    rows:
      - {office_code: EAST, state: NH, time_zone: America/New_York}
      - {office_code: WEST, state: CA, time_zone: America/Los_Angeles}

unit_tests:
  - name: call_belongs_to_the_day_it_starts_at_its_end_office
    description: A time with no offset is already local. (2.3.11(A)(1)).
    model: stg_cdrs__records
    config: *with_intake
    given:
      - *intake
      - *customers
      - *limits
      - *offices
      - input: source('intake', 'calls')
        format: sql
        rows: |
          select * from (values
              ('winter', 'EAST', timestamp '2012-02-01 04:30:00', true),
              ('summer', 'EAST', timestamp '2012-07-01 04:30:00', true),
              ('west', 'WEST', timestamp '2012-07-01 04:30:00', true),
              ('no_offset', 'EAST', timestamp '2012-02-01 00:30:00', false)
          ) as calls (record_id, end_office, started_at, is_utc)
          cross join (values (1, 1, 7200, 'terminating', '0101', false, 'tandem', '', '', '')) as rest (
              file_id, line_number, duration_seconds, direction, cic, end_user_ip, routing, as_written,
              unbillable_reason, unreadable_reason
          )
          cross join (values ('', '', '', '', 0, 0, 0, 0)) as numbers (
              calling_number_text, called_number_text, charge_number_text, jip_text,
              calling_number_integer, called_number_integer, charge_number_integer, jip_integer
          )
    expect:
      format: csv
      rows: |
        record_id,batch_date
        winter,2012-01-31
        summer,2012-07-01
        west,2012-06-30
        no_offset,2012-02-01

  - name: record_is_rejected_with_the_first_reason_that_fits
    description: An unbillable row of a switch log is never rejected. Only usable detail is rated (2.3.11(A)(1)).
    model: stg_cdrs__records
    config: *with_intake
    given:
      - *intake
      - *customers
      - *limits
      - *offices
      - input: source('intake', 'calls')
        format: sql
        rows: |
          select * from (values
              ('at_the_limits', timestamp '2010-10-01', 604800, '6035550142', '0101', 'EAST', null, null),
              ('today', cast(current_date as timestamp), 0, '6035550142', '0101', 'EAST', null, null),
              ('unanswered', timestamp '2012-01-10', -1, '6035550142', '9999', 'EAST', 'not answered', null),
              ('unreadable', null, -1, '6035550142', '9999', 'EAST', null, 'unreadable time'),
              ('negative', timestamp '2012-01-10', -1, '6035550142', '9999', 'EAST', null, null),
              ('too_long', timestamp '2012-01-10', 604801, '6035550142', '0101', 'EAST', null, null),
              ('future', cast(current_date + 2 as timestamp), 60, '6035550142', '0101', 'EAST', null, null),
              ('too_early', timestamp '2010-09-30 23:59:59', 60, '6035550142', '0101', 'EAST', null, null),
              ('scientific', timestamp '2012-01-10', 60, '6.03556E+09', '0101', 'EAST', null, null),
              ('no_customer', timestamp '2012-01-10', 60, '6035550142', '9999', 'EAST', null, null),
              ('no_office', timestamp '2012-01-10', 60, '6035550142', '0101', 'NORTH', null, null)
          ) as calls (
              record_id, started_at, duration_seconds, calling_number_text, cic, end_office, unbillable_reason,
              unreadable_reason
          )
          cross join (values (1, 1, false, 'terminating', false, 'tandem', '', '', '', '', 0, 0, 0, 0)) as rest (
              file_id, line_number, is_utc, direction, end_user_ip, routing, as_written,
              called_number_text, charge_number_text, jip_text,
              calling_number_integer, called_number_integer, charge_number_integer, jip_integer
          )
    expect:
      format: csv
      rows: |
        record_id,rejected_reason
        at_the_limits,
        today,
        unanswered,
        unreadable,unreadable time
        negative,negative duration
        too_long,duration over the longest believable call
        future,date in the future
        too_early,date before the tariffs took effect
        scientific,number in scientific notation
        no_customer,unknown CIC
        no_office,unknown end office

  - name: duplicate_equals_an_earlier_record_in_every_field
    description: In any file. Records that share only an id are different legs, and each counts (2.3.11(A)(1)).
    model: stg_cdrs__duplicates
    overrides: {macros: {is_incremental: false}}
    given:
      - {input: ref('stg_cdrs__files'), rows: [{file_id: 7, file_rank: 1}, {file_id: 3, file_rank: 2}]}
      - input: ref('stg_cdrs__batches')
        rows: [{file_id: 7, batch_date: "2012-11-04"}, {file_id: 3, batch_date: "2012-11-04"}]
      - input: ref('stg_cdrs__records')
        rows:
          # Clocks go back on this day, so 05:30 and 06:30 UTC are both 01:30.
          - &call
            file_id: 7
            line_number: 2
            batch_date: "2012-11-04"
            local_time: "2012-11-04 01:30:00"
            started_at: "2012-11-04 05:30:00"
            is_utc: true
            time_zone: America/New_York
            duration_seconds: 60
            record_id: one
            called_number_integer: 6035550100
          - {<<: *call, line_number: 3, called_number_integer: null, called_number_text: "+1 603 555 0100"}
          - {<<: *call, line_number: 4, called_number_integer: 6035550101}
          - {<<: *call, line_number: 5, started_at: "2012-11-04 06:30:00"}
          - {<<: *call, line_number: 1, file_id: 3}
          - {<<: *call, line_number: 1, unbillable_reason: not answered}
    expect:
      rows: [{file_id: 7, line_number: 3}, {file_id: 3, line_number: 1}]
