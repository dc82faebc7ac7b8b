-- One row for each batch, as in stg_cdrs__batches. This signature also changes when a row of another file or day
-- joins one of the batch's calls, or leaves it.

with batches as (
    select * from {{ ref('access_rating', 'stg_cdrs__batches') }}
),

joined_rows as (
    select
        file_id,
        batch_date,
        concat_ws('|', cast(record_number as string), cast(call_seconds as string)) as outcome
    from {{ ref('access_rating', 'stg_cdrs__joined_rows') }}
),

outcomes as (
    select
        file_id,
        batch_date,
        bit_xor({{ access_rating.fingerprint('outcome') }}) as checksum
    from joined_rows
    group by file_id, batch_date
)

select
    batches.file_id,
    batches.batch_date,
    {{ access_rating.fingerprint('batches.signature, outcomes.checksum') }} as signature
from batches
left join outcomes on batches.file_id = outcomes.file_id and batches.batch_date = outcomes.batch_date
