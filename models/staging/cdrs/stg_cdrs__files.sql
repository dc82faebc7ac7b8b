-- One row for each call file. Of two equal records, the one in the file of lower rank is the earlier.

select
    file_id,
    file_name,
    records_read,
    has_channels,
    cics,
    heading,
    plus_and_ten_digits_seconds,
    checksum,
    feed_file,
    feed_checksum,
    row_number() over (order by file_name) as file_rank
from {{ access_rating.intake_relation('call_files') }}
