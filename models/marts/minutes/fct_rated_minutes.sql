-- One row for each customer, month, direction and tariff (2.3.11). Running totals are rounded and each part is the
-- step between two of them, so the parts add up exactly and none comes out negative.
{{ access_rating.by_month() }}

with rated as (
    select * from {{ ref('access_rating', 'int_rated_seconds') }}
),

-- One type for all, so that equal sums give equal minutes.
seconds as (
    select
        customer_id,
        usage_month,
        direction,
        tariff_id,
        cast(sum(calls) as bigint) as calls,
        cast(sum(measured_interstate_seconds) as decimal(38, 20)) as measured_interstate,
        cast(sum(total_seconds - measured_local_seconds - unidentified_seconds) as decimal(38, 20)) as measured,
        cast(sum(total_seconds - measured_local_seconds - floor_excess_seconds) as decimal(38, 20)) as within_floor,
        cast(sum(total_seconds - measured_local_seconds) as decimal(38, 20)) as not_measured_local,
        cast(sum(interstate_seconds) as decimal(38, 20)) as interstate,
        cast(sum(interstate_seconds + voip_seconds) as decimal(38, 20)) as at_interstate_rates,
        cast(sum(total_seconds - local_seconds) as decimal(38, 20)) as not_local,
        cast(sum(total_seconds) as decimal(38, 20)) as total,
        sum(ip_end_user_seconds) as ip_end_user,
        -- A factor as applied is weighted by the seconds that it splits, or by all seconds if there are none.
        coalesce(
            cast(sum(piu_pct * unidentified_seconds) as double) / nullif(cast(sum(unidentified_seconds) as double), 0),
            cast(sum(piu_pct * total_seconds) as double) / cast(sum(total_seconds) as double)
        ) as piu_pct,
        coalesce(
            cast(sum(pvu_pct * intrastate_seconds) as double) / nullif(cast(sum(intrastate_seconds) as double), 0),
            cast(sum(pvu_pct * total_seconds) as double) / cast(sum(total_seconds) as double)
        ) as pvu_pct,
        coalesce(
            cast(sum(plu_pct * plu_base_seconds) as double)
            / nullif(cast(sum(case when plu_pct is not null then plu_base_seconds end) as double), 0),
            cast(sum(plu_pct * total_seconds) as double)
            / cast(sum(case when plu_pct is not null then total_seconds end) as double)
        ) as plu_pct,
        nullif({{ access_rating.sorted_list('plu_source') }}, '') as plu_source,
        {{ access_rating.sorted_list('piu_source') }} as piu_source,
        {{ access_rating.sorted_list('pvu_source') }} as pvu_source,
        max(floor_pct) as floor_pct,
        max(case when floor_pct is not null then floor_kind end) as floor_kind
    from rated
    group by customer_id, usage_month, direction, tariff_id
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
    usage_month,
    direction,
    tariff_id,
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
    cast(floor_pct as decimal(19, 6)) as floor_pct,
    floor_kind,
    cast(total_mou - not_measured_local_mou as decimal(24, 6)) as measured_local_mou,
    cast(total_mou - not_local_mou as decimal(24, 6)) as local_mou,
    cast(plu_pct as decimal(19, 6)) as plu_pct,
    plu_source
from minutes
