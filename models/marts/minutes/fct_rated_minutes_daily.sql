-- One row for each customer, day, tariff, end office and service (2.3.11). A day has one PIU, PLU and PVU for
-- each service. Minutes are rounded as in fct_rated_minutes.
{{ access_rating.by_month() }}

with rated as (
    select * from {{ ref('access_rating', 'int_rated_seconds') }}
),

seconds as (
    select
        customer_id,
        usage_date,
        usage_month,
        direction,
        tariff_id,
        end_office,
        service,
        piu_pct,
        piu_source,
        plu_pct,
        plu_source,
        pvu_pct,
        pvu_source,
        cast(sum(calls) as bigint) as calls,
        cast(sum(measured_interstate_seconds) as decimal(38, 20)) as measured_interstate,
        cast(sum(total_seconds - measured_local_seconds - unidentified_seconds) as decimal(38, 20)) as measured,
        cast(sum(total_seconds - measured_local_seconds - floor_excess_seconds) as decimal(38, 20)) as within_floor,
        cast(sum(total_seconds - measured_local_seconds) as decimal(38, 20)) as not_measured_local,
        cast(sum(interstate_seconds) as decimal(38, 20)) as interstate,
        cast(sum(interstate_seconds + voip_seconds) as decimal(38, 20)) as at_interstate_rates,
        cast(sum(total_seconds - local_seconds) as decimal(38, 20)) as not_local,
        cast(sum(total_seconds) as decimal(38, 20)) as total,
        sum(ip_end_user_seconds) as ip_end_user
    from rated
    group by all
),

minutes as (
    select
        *,
        cast(cast(measured_interstate as double) / 60 as decimal(24, 6)) as measured_interstate_mou,
        cast(cast(measured as double) / 60 as decimal(24, 6)) as measured_mou,
        cast(cast(within_floor as double) / 60 as decimal(24, 6)) as within_floor_mou,
        cast(cast(not_measured_local as double) / 60 as decimal(24, 6)) as not_measured_local_mou,
        cast(cast(interstate as double) / 60 as decimal(24, 6)) as interstate_mou,
        cast(cast(at_interstate_rates as double) / 60 as decimal(24, 6)) as mou_at_interstate_rates,
        cast(cast(not_local as double) / 60 as decimal(24, 6)) as not_local_mou,
        cast(cast(total as double) / 60 as decimal(24, 6)) as total_mou
    from seconds
)

select
    customer_id,
    usage_date,
    usage_month,
    direction,
    tariff_id,
    end_office,
    service,
    calls,
    total_mou,
    measured_interstate_mou,
    cast(measured_mou - measured_interstate_mou as decimal(24, 6)) as measured_intrastate_mou,
    cast(not_measured_local_mou - measured_mou as decimal(24, 6)) as unidentified_mou,
    cast(not_measured_local_mou - within_floor_mou as decimal(24, 6)) as floor_excess_mou,
    interstate_mou,
    cast(not_local_mou - interstate_mou as decimal(24, 6)) as intrastate_mou,
    cast(mou_at_interstate_rates - interstate_mou as decimal(24, 6)) as voip_mou,
    mou_at_interstate_rates,
    cast(not_local_mou - mou_at_interstate_rates as decimal(24, 6)) as mou_at_intrastate_rates,
    cast(cast(ip_end_user as double) / 60 as decimal(24, 6)) as ip_end_user_mou,
    cast(piu_pct as decimal(19, 6)) as piu_pct,
    piu_source,
    cast(pvu_pct as decimal(19, 6)) as pvu_pct,
    pvu_source,
    cast(total_mou - not_measured_local_mou as decimal(24, 6)) as measured_local_mou,
    cast(total_mou - not_local_mou as decimal(24, 6)) as local_mou,
    cast(plu_pct as decimal(19, 6)) as plu_pct,
    plu_source
from minutes
