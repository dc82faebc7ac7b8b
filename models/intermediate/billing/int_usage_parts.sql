-- One row for each customer, month, end office, service, routing and rate period: its seconds in three parts,
-- interstate, intrastate VoIP and other intrastate (2.3.12). The last three sums are for fct_rule_impact.

with usage as (
    select
        rated.customer_id,
        rated.usage_month,
        rated.tariff_id,
        rated.end_office,
        rated.service,
        rated.is_tandem_routed,
        periods.period_start,
        min(rated.usage_date) as first_date,
        sum(rated.total_seconds) as total,
        sum(rated.interstate_seconds) as interstate,
        sum(rated.voip_seconds) as voip,
        sum(rated.floor_gain_seconds) as floor_gain,
        sum(rated.piu_base_seconds) as piu_base,
        sum(rated.intrastate_seconds - rated.ip_end_user_seconds) as pvu_base
    from {{ ref('int_rated_seconds') }} as rated
    inner join {{ ref('int_rate_periods') }} as periods
        on rated.tariff_id = periods.tariff_id and rated.usage_date between periods.period_start and periods.period_end
    group by all
)

select
    usage.customer_id,
    usage.usage_month,
    usage.tariff_id,
    usage.end_office,
    cast(null as string) as facility_id,
    usage.service,
    '' as element_code,
    usage.period_start,
    usage.first_date,
    {{ access_rating.part_columns('usage') }},
    false as is_start_date,
    -- Neither transport element applies to direct routing, or at zero miles (2.3.14(E)(2)).
    case when usage.is_tandem_routed then offices.transport_miles * offices.billing_pct * 0.01 else 0 end as miles,
    case when usage.is_tandem_routed and offices.transport_miles > 0 then offices.terminations else 0 end
        as terminations
from usage
inner join {{ ref('stg_end_offices') }} as offices on usage.end_office = offices.end_office
