-- One row for each month with rated or archived calls. The signature changes with whatever could change that month of
-- stg_cdrs__daily_usage or stg_cdrs__monthly_floor, so that later models can leave the other months alone.

with rated_batches as (
    select
        batch_date,
        signature,
        count(*) as total_rows
    from {{ ref('access_rating', 'stg_cdrs__totals') }}
    where state = 'rated'
    group by batch_date, signature
),

archived_days as (
    select
        batch_date,
        count(*) as total_rows
    from {{ ref('access_rating', 'stg_ledger__archived_totals') }}
    group by batch_date
),

closed_months as (
    select * from {{ ref('access_rating', 'stg_ledger__months') }}
),

first_closed as (
    select last_day(min(billing_month)) as last_date from closed_months
),

days as (
    select
        batch_date,
        total_rows,
        cast(signature as string) as fact
    from rated_batches
    union all
    -- The first closed month's archive may hold earlier days too.
    select
        archived_days.batch_date,
        archived_days.total_rows,
        closed_months.totals_checksum as fact
    from archived_days
    cross join first_closed
    inner join closed_months
        on greatest(last_day(archived_days.batch_date), first_closed.last_date) = last_day(closed_months.billing_month)
),

months as (
    select
        cast(date_trunc('month', batch_date) as date) as usage_month,
        max(batch_date) as last_usage_date,
        cast(sum(total_rows) as bigint) as total_rows,
        md5({{ access_rating.sorted_list('fact') }}) as calls_checksum
    from days
    group by all
),

spans as (
    select
        start_date,
        end_date,
        concat_ws('|', 'cic', cic, customer_id) as fact
    from {{ ref('access_rating', 'int_cic_spans') }}
    union all
    select
        start_date,
        end_date,
        concat_ws('|', 'office', office_code, end_office, tariff_id) as fact
    from {{ ref('access_rating', 'int_office_spans') }}
    union all
    select
        valid_from as start_date,
        valid_through as end_date,
        concat_ws('|', 'tariff', tariff_id, floor_kind, cast(floor_pct as string)) as fact
    from {{ ref('access_rating', 'stg_tariffs') }}
),

-- A span lasts until the next, so its first day within the month says all that the month can see of it.
facts as (
    select
        months.*,
        concat_ws('|', spans.fact, cast(greatest(spans.start_date, months.usage_month) as string)) as fact
    from months
    inner join spans on months.usage_month <= spans.end_date and last_day(months.usage_month) >= spans.start_date
),

described as (
    select
        usage_month,
        last_usage_date,
        total_rows,
        calls_checksum,
        md5({{ access_rating.sorted_list('fact') }}) as seeds_checksum
    from facts
    group by usage_month, last_usage_date, total_rows, calls_checksum
)

select
    usage_month,
    last_usage_date,
    total_rows,
    {{ access_rating.fingerprint('usage_month, calls_checksum, seeds_checksum') }} as signature
from described
