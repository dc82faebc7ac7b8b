-- One row for each batch, as in stg_cdrs__file_days. This signature also changes when a row of another file or day
-- joins one of the batch's calls, or leaves it.

with batches as (
    select * from {{ ref('access_rating', 'stg_cdrs__file_days') }}
),

joined_rows as (
    select
        file_id,
        call_date,
        concat_ws('|', cast(record_number as string), cast(call_seconds as string)) as outcome
    from {{ ref('access_rating', 'stg_cdrs__joined_rows') }}
),

outcomes as (
    select
        file_id,
        call_date,
        bit_xor({{ access_rating.fingerprint('outcome') }}) as checksum
    from joined_rows
    group by file_id, call_date
)

select
    batches.file_id,
    batches.call_date,
    {{ access_rating.fingerprint('batches.signature, outcomes.checksum') }} as signature
from batches
left join outcomes on batches.file_id = outcomes.file_id and batches.call_date = outcomes.call_date
