-- One row for each daily total, split by the day's factors: first the floor, then the PIU (2.3.11(A)(5)), then the PLU,
-- then the PVU on all that is still intrastate. Only the share of the floor excess is rounded, to ten decimals of a
-- second.
-- Each cast keeps a product within 38 digits, so that neither engine overflows or drops a decimal.
{{ config(materialized='view') }}

with usage as (
    select * from {{ ref('access_rating', 'stg_cdrs__daily_usage') }}
),

factors as (
    select * from {{ ref('access_rating', 'int_daily_factors') }}
),

months as (
    select
        *,
        cast(
            cast(floor_excess_seconds as double) / nullif(cast(unidentified_seconds as double), 0) as decimal(13, 12)
        ) as excess_share
    from {{ ref('access_rating', 'stg_cdrs__monthly_floor') }}
),

-- A quotient is good to 15 digits, and the share of a large month needs more. So what it leaves over is divided again.
floors as (
    select
        *,
        cast(
            cast(floor_excess_seconds as decimal(23, 10)) - cast(unidentified_seconds as decimal(19, 6)) * excess_share
            as double
        ) / nullif(cast(unidentified_seconds as double), 0) as excess_share_rest
    from months
),

floored as (
    select
        usage.customer_id,
        usage.tariff_id,
        usage.end_office,
        usage.usage_date,
        usage.usage_month,
        usage.direction,
        usage.service,
        usage.is_ip_end_user,
        usage.is_tandem_routed,
        usage.calls,
        cast(usage.total_seconds as decimal(19, 6)) as total_seconds,
        cast(usage.measured_interstate_seconds as decimal(19, 6)) as measured_interstate_seconds,
        cast(usage.measured_local_seconds as decimal(19, 6)) as measured_local_seconds,
        cast(usage.unidentified_seconds as decimal(19, 6)) as unidentified_seconds,
        floors.floor_pct,
        floors.floor_kind,
        factors.piu_pct,
        factors.piu_source,
        factors.plu_pct,
        factors.plu_source,
        factors.local_area,
        factors.pvu_pct,
        factors.pvu_source,
        factors.pvu_formula = 'call_detail' and usage.is_ip_end_user as is_voip_by_call_detail,
        case
            when floors.floor_excess_seconds = 0 or usage.unidentified_seconds = 0 then 0
            else cast(
                cast(usage.unidentified_seconds as decimal(19, 6)) * floors.excess_share
                + cast(cast(usage.unidentified_seconds as double) * floors.excess_share_rest as decimal(18, 16))
                as decimal(23, 10)
            )
        end as floor_excess_seconds
    from usage
    inner join factors
        on
            usage.customer_id = factors.customer_id
            and usage.tariff_id = factors.tariff_id
            and usage.service = factors.service
            and usage.usage_month = factors.usage_month
            and usage.usage_date = factors.usage_date
    inner join floors
        on
            factors.customer_id = floors.customer_id
            and factors.tariff_id = floors.tariff_id
            and factors.direction = floors.direction
            and factors.usage_month = floors.usage_month
),

shares as (
    select
        *,
        total_seconds - measured_interstate_seconds - measured_local_seconds - unidentified_seconds
            as measured_intrastate_seconds,
        cast(unidentified_seconds - floor_excess_seconds as decimal(23, 10)) as within_floor_seconds,
        cast(piu_pct * 0.01 as decimal(3, 2)) as piu_share,
        cast(coalesce(plu_pct, 0) * 0.01 as decimal(3, 2)) as local_share,
        cast(case when is_voip_by_call_detail then 1 else pvu_pct * 0.01 end as decimal(9, 8)) as voip_share
    from floored
),

-- The PLU splits the unidentified seconds that the PIU leaves and, with no area, the measured intrastate ones too.
after_piu as (
    select
        *,
        cast(measured_interstate_seconds + within_floor_seconds * piu_share as decimal(25, 12)) as interstate_seconds,
        cast(
            within_floor_seconds * (1 - piu_share)
            + case when local_area is null then measured_intrastate_seconds else 0 end as decimal(25, 12)
        ) as plu_base_seconds
    from shares
),

after_plu as (
    select
        *,
        cast(measured_local_seconds + plu_base_seconds * local_share as decimal(27, 14)) as local_seconds,
        -- Of a second that the PIU splits, the shares that end up local, and still intrastate.
        cast((1 - piu_share) * local_share as decimal(5, 4)) as share_left_local,
        cast((1 - piu_share) * (1 - local_share) as decimal(5, 4)) as share_left_intrastate,
        cast(1 - voip_share as decimal(9, 8)) as non_voip_share
    from after_piu
),

by_jurisdiction as (
    select
        *,
        cast(total_seconds - interstate_seconds - local_seconds as decimal(27, 14)) as intrastate_seconds
    from after_plu
)

select
    *,
    intrastate_seconds * voip_share as voip_seconds,
    case when is_voip_by_call_detail then intrastate_seconds else 0 end as ip_end_user_seconds,
    -- With no floor: what would be interstate, what would be local, and what would leave intrastate rates.
    floor_excess_seconds * piu_share as floor_interstate_seconds,
    floor_excess_seconds * share_left_local as floor_local_seconds,
    floor_excess_seconds * cast((1 - share_left_intrastate) * non_voip_share as decimal(13, 12)) as floor_gain_seconds,
    -- From a PIU of 0 to one of 100: what would leave intrastate rates, and what would cease to be local.
    within_floor_seconds * cast((1 - local_share) * non_voip_share as decimal(11, 10)) as piu_base_seconds,
    within_floor_seconds * local_share as piu_local_seconds
from by_jurisdiction
