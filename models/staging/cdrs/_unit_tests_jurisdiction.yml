version: 2

anchors:
  - &no_duplicates {input: ref('stg_cdrs__duplicates'), rows: []}
  - &area_codes
    input: ref('stg_area_codes')
    format: csv
    rows: |
      area_code,state,place,is_toll_free
      603,NH,NH,false
      802,VT,VT,false
      416,,foreign,false
      011,,foreign,false
      800,,,true

unit_tests:
  - name: record_ends_in_the_first_state_that_fits
    description: Unbillable in the log, rejected, zero seconds, duplicate, and only then rated (2.3.11(A)(1)).
    model: stg_cdrs__classified
    given:
      - *area_codes
      - input: ref('stg_cdrs__duplicates')
        rows: [{file_id: 1, line_number: 2}]
      - input: ref('stg_cdrs__records')
        format: csv
        rows: |
          record_id,file_id,line_number,duration_seconds,unbillable_reason,rejected_reason
          unanswered_copy,1,2,60,not answered,unknown CIC
          rejected_zero_copy,1,2,0,,unknown CIC
          zero_copy,1,2,0,,
          copy,1,2,60,,
          half_a_second,2,2,0.5,,
    expect:
      format: csv
      rows: |
        record_id,state
        unanswered_copy,unbillable
        rejected_zero_copy,rejected
        zero_copy,unbillable
        copy,duplicate
        half_a_second,rated

  - name: number_is_read_the_same_however_it_is_written
    description: Punctuation, sip and tel wrapping, 101XXXX and a leading 1 are dropped; + abroad is 011 (2.3.11(A)(1)).
    model: stg_cdrs__classified
    given:
      - *area_codes
      - *no_duplicates
      - input: ref('stg_cdrs__records')
        format: csv
        rows: |
          direction,calling_number_text
          terminating,6035550142
          terminating,16035550142
          terminating,+16035550142
          terminating,+1 (603) 555-0142
          terminating,6035550142.0
          terminating,sip:+16035550142@192.0.2.1
          terminating,tel:603.555.0142;npdi
          terminating,101010116035550142
          terminating,+44 20 5550 0142
          terminating,+4455501
    expect:
      format: csv
      rows: |
        calling_number,calling_number_digits,far_end_place
        6035550142,6035550142,NH
        16035550142,6035550142,NH
        +16035550142,6035550142,NH
        +1 (603) 555-0142,6035550142,NH
        6035550142.0,6035550142,NH
        sip:+16035550142@192.0.2.1,6035550142,NH
        tel:603.555.0142;npdi,6035550142,NH
        101010116035550142,6035550142,NH
        +44 20 5550 0142,011442055500142,foreign
        +4455501,?+4455501,

  - name: only_a_whole_geographic_or_foreign_number_has_a_place
    description: Another state or abroad is interstate, and no place is unidentified (2.3.11(A)(1)).
    model: stg_cdrs__classified
    given:
      - *area_codes
      - *no_duplicates
      - input: ref('stg_cdrs__records')
        format: csv
        rows: |
          record_id,direction,office_state,calling_number_text
          same_state,terminating,NH,6035550142
          other_state,terminating,NH,8025550142
          canada,terminating,NH,4165550142
          abroad,terminating,NH,0114455501
          too_short_for_abroad,terminating,NH,011445550
          nine_digits,terminating,NH,603555014.
          letters,terminating,NH,603555CALL
          one_then_011,terminating,NH,+10119995550
          plus_without_one,terminating,NH,+603-555-0142
          seven_digits,terminating,NH,6035550
          fourth_digit_is_one,terminating,NH,6031550142
          toll_free,terminating,NH,8005550142
          unassigned,terminating,NH,9995550142
    expect:
      format: csv
      rows: |
        record_id,measured_jurisdiction
        same_state,intrastate
        other_state,interstate
        canada,interstate
        abroad,interstate
        too_short_for_abroad,unidentified
        nine_digits,unidentified
        letters,unidentified
        one_then_011,unidentified
        plus_without_one,interstate
        seven_digits,unidentified
        fourth_digit_is_one,unidentified
        toll_free,unidentified
        unassigned,unidentified

  - name: bare_digits_are_read_as_their_text_would_be
    description: They are kept as integers. Only a JIP may be six digits (2.3.11(A)(1)).
    model: stg_cdrs__classified
    given:
      - *area_codes
      - *no_duplicates
      - input: ref('stg_cdrs__records')
        format: csv
        rows: |
          direction,calling_number_integer,jip_integer
          terminating,6035550142,
          terminating,18025550142,
          terminating,10101014165550142,
          terminating,10119995550,
          terminating,119995550,
          terminating,603555,
          terminating,6031550142,802555
          terminating,80255501420,6035550142
    expect:
      format: csv
      rows: |
        calling_number,far_end_place
        6035550142,NH
        18025550142,VT
        10101014165550142,foreign
        10119995550,
        119995550,
        603555,
        6031550142,VT
        80255501420,NH

  - name: far_end_is_the_first_number_that_has_a_place
    description: Terminating, the calling number, charge number or JIP; originating, the called number (2.3.11(A)(1)).
    model: stg_cdrs__classified
    given:
      - *area_codes
      - *no_duplicates
      - input: ref('stg_cdrs__records')
        format: csv
        rows: |
          record_id,direction,office_state,calling_number_text,charge_number_text,jip_text,called_number_text
          calling,terminating,NH,6035550142,8025550142,802555,6035550100
          charge,terminating,NH,8005550142,6035550142,802555,6035550100
          jip,terminating,NH,,,802555,6035550100
          called,originating,NH,6035550100,6035550100,603555,8025550142
          called_has_none,originating,NH,6035550100,6035550100,603555,9005550142
    expect:
      format: csv
      rows: |
        record_id,measured_jurisdiction
        calling,intrastate
        charge,intrastate
        jip,interstate
        called,interstate
        called_has_none,unidentified

  - name: companys_end_is_its_numbers_state_or_else_the_end_offices
    description: An office may serve numbers across a state line (2.3.11(A)(1)).
    model: stg_cdrs__classified
    given:
      - *area_codes
      - *no_duplicates
      - input: ref('stg_cdrs__records')
        format: csv
        rows: |
          record_id,direction,office_state,calling_number_integer,called_number_integer
          called_in_vermont,terminating,NH,6035550142,8025550100
          calling_in_vermont,originating,NH,8025550100,6035550142
          no_number,terminating,NH,6035550142,
          no_us_state,originating,NH,4165550100,4165550142
    expect:
      format: csv
      rows: |
        record_id,measured_jurisdiction
        called_in_vermont,interstate
        calling_in_vermont,interstate
        no_number,intrastate
        no_us_state,interstate

  - name: only_an_originating_call_to_a_toll_free_code_is_toll_free
    description: Every other call's service is its direction (2.3.11(A)(1)).
    model: stg_cdrs__classified
    given:
      - *area_codes
      - *no_duplicates
      - input: ref('stg_cdrs__records')
        format: csv
        rows: |
          direction,called_number_text
          originating,8005550142
          originating,1-800-055-0142
          originating,6035550142
          terminating,8005550142
    expect:
      rows: [{service: toll_free}, {service: toll_free}, {service: originating}, {service: terminating}]

  - name: cic_gives_the_customer_and_end_office_the_tariff
    description: Only rated records count, and toll-free is of the direction originating (2.3.11(A)(1)).
    model: stg_cdrs__daily_usage
    given:
      - {input: ref('stg_customers'), rows: [{cic: "0101", customer_id: alder}, {cic: "0202", customer_id: birch}]}
      - input: ref('stg_end_offices')
        rows: [{office_code: A, tariff_id: nh_access}, {office_code: B, tariff_id: fairpoint}]
      - input: ref('stg_cdrs__totals')
        format: csv
        rows: |
          cic,office_code,state,service,batch_date
          0101,B,rated,toll_free,2012-01-31
          0202,A,rated,terminating,2012-02-01
          0202,A,duplicate,terminating,2012-02-01
    expect:
      format: csv
      rows: |
        customer_id,tariff_id,direction,usage_month
        alder,fairpoint,originating,2012-01-01
        birch,nh_access,terminating,2012-02-01

  - name: floor_is_a_tenth_of_all_terminating_seconds
    description: Over all end offices. Originating has no floor, nor has a tariff whose floor is blank (2.3.11(A)(5)).
    model: stg_cdrs__monthly_floor
    given:
      - input: ref('stg_tariffs')
        format: csv
        rows: |
          tariff_id,valid_from,valid_through,floor_pct
          nh_access,1900-01-01,9999-12-31,10
          no_floor,1900-01-01,9999-12-31,
      - input: ref('stg_cdrs__daily_usage')
        format: csv
        rows: |
          customer_id,tariff_id,end_office,direction,usage_month,total_seconds,unidentified_seconds
          over,nh_access,A,terminating,2012-01-01,400,400
          over,nh_access,B,terminating,2012-01-01,600,0
          at_the_floor,nh_access,A,terminating,2012-01-01,1000,100
          under,nh_access,A,terminating,2012-01-01,1000,40
          originating,nh_access,A,originating,2012-01-01,1000,400
          blank_floor,no_floor,C,terminating,2012-01-01,1000,400
    expect:
      format: csv
      rows: |
        customer_id,floor_excess_seconds
        over,300
        at_the_floor,0
        under,0
        originating,0
        blank_floor,0
