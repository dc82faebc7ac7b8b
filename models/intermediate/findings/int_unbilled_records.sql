-- One row for each file, day, direction and cause of the records that are rejected, or answered and claimed by no
-- route. `code` is the CIC, end office or trunk at fault.

with records as (
    select
        file_id,
        nullif(call_date, date '1900-01-01') as call_date,
        case when service = 'toll_free' then 'originating' else service end as direction,
        record_state = 'rejected' as is_rejected,
        reason,
        case reason
            when 'unknown CIC' then cic
            when 'unknown end office' then office_code
            else unrouted_fields
        end as code,
        cast(sum(records) as bigint) as records,
        -- A duration that was rejected is not believed.
        sum(case when reason like '%duration%' then 0 else coalesce(total_seconds, 0) end) as seconds
    from {{ ref('access_rating', 'stg_cdrs__totals') }}
    where record_state = 'rejected' or reason = 'no route'
    group by 1, 2, 3, 4, 5, 6
),

mended as (
    select
        records.*,
        files.file_name,
        case
            when not records.is_rejected then 'route'
            when records.reason = 'unknown CIC' then 'customers.csv'
            when records.reason = 'unknown end office' and records.code is not null then 'end_offices.csv'
            when records.reason = 'no CIC' then 'route for a blank CIC'
            when records.reason = 'unknown end office' then 'office'
            when records.reason like '%feed.yml%' then 'key of the feed'
            else 'file'
        end as remedy,
        coalesce(files.feed_file, 'feed.yml') as feed_file
    from records
    inner join {{ ref('access_rating', 'stg_cdrs__files') }} as files on records.file_id = files.file_id
)

select
    file_id,
    file_name,
    call_date,
    direction,
    is_rejected,
    reason,
    code,
    records,
    seconds,
    remedy = 'file' as is_fault_of_file,
    case
        when remedy = 'file' then 'cdrs/' || file_name
        when remedy like '%.csv' then remedy
        else feed_file
    end as file_to_change,
    case remedy
        when 'route' then 'Add a route to ' || feed_file || ' that bills them or sets them aside.'
        when 'customers.csv' then 'Add each CIC to customers.csv.'
        when 'end_offices.csv' then 'Add each office to end_offices.csv.'
        when 'route for a blank CIC'
            then
                'Add a route to ' || feed_file || ' that bills them by their trunk, such as '
                || '{when: {cic: "", trunk: TG1}, cic: "0288"}, or one that sets them aside: '
                || '{field: cic, match: "", unbillable: no carrier}.'
        when 'key of the feed' then 'Their feed is ' || feed_file || '.'
        when 'office' then 'Name their end_office in ' || feed_file || '.'
        else 'Correct the records, or the feed that reads them. `access-rating inspect` shows how a file is read.'
    end as cure
from mended
