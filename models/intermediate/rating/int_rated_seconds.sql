-- One row for each daily total, split by the day's factors: first the floor, then the PIU (2.3.11(A)(5)), then the PVU
-- on all intrastate seconds. Only the share of the floor excess is rounded, to ten decimals of a second.
{{ config(materialized='view') }}
{%- set month_key = ['customer_id', 'tariff_id', 'direction', 'usage_month'] %}

with floored as (
    select
        usage.*,
        months.floor_pct,
        factors.piu_pct,
        factors.piu_source,
        factors.pvu_pct,
        factors.pvu_source,
        factors.pvu_formula = 'call_detail' and usage.is_ip_end_user as is_voip_by_call_detail,
        cast(case
            when months.floor_excess_seconds = 0 then 0
            else
                cast(usage.unidentified_seconds as double)
                * {{ access_rating.ratio('months.floor_excess_seconds', 'months.unidentified_seconds') }}
        end as decimal(22, 10)) as floor_excess_seconds
    from {{ ref('stg_cdrs__daily_usage') }} as usage
    inner join {{ ref('int_daily_factors') }} as factors
        on {{ access_rating.same_columns('usage', 'factors', ['customer_id', 'tariff_id', 'service', 'usage_date']) }}
    -- Joined to the usage, DuckDB would first pair each of a customer's days with each of its months.
    inner join {{ ref('stg_cdrs__monthly_floor') }} as months
        on {{ access_rating.same_columns('factors', 'months', month_key) }}
),

shares as (
    select
        *,
        cast(piu_pct * 0.01 as decimal(3, 2)) as piu_share,
        cast(case when is_voip_by_call_detail then 1 else pvu_pct * 0.01 end as decimal(9, 8)) as voip_share
    from floored
),

by_jurisdiction as (
    select
        *,
        cast(measured_interstate_seconds + (unidentified_seconds - floor_excess_seconds) * piu_share as decimal(24, 12))
            as interstate_seconds
    from shares
)

select
    *,
    total_seconds - interstate_seconds as intrastate_seconds,
    (total_seconds - interstate_seconds) * voip_share as voip_seconds,
    case when is_voip_by_call_detail then total_seconds - interstate_seconds else 0 end as ip_end_user_seconds,
    -- What would move from intrastate rates to interstate ones: with no floor, and from a PIU of 0 to one of 100.
    floor_excess_seconds * piu_share * (1 - voip_share) as floor_gain_seconds,
    (unidentified_seconds - floor_excess_seconds) * (1 - voip_share) as piu_base_seconds
from by_jurisdiction
