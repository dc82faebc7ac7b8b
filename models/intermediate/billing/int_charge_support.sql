-- One row for each customer, month, tariff, end office or facility, and service: the minutes and factors behind its
-- charge lines. The ledger keeps them, so that a later adjustment can say what changed. usage_checksum covers all that
-- a quantity depends on, other than factors and rates.

with usage as (
    select
        customer_id,
        usage_month,
        tariff_id,
        end_office,
        service,
        {{ access_rating.minute_measures() }},
        {{ access_rating.weighted_pct('piu_pct', 'unidentified_seconds') }} as piu_pct,
        {{ access_rating.weighted_pct('pvu_pct', 'intrastate_seconds') }} as pvu_pct,
        cast(sum(case when is_tandem_routed then total_seconds else 0 end) as decimal(24, 6)) as tandem_seconds,
        cast(sum(total_seconds * day(usage_date)) as decimal(24, 6)) as dated_seconds
    from {{ ref('int_rated_seconds') }}
    group by customer_id, usage_month, tariff_id, end_office, service
)

select
    usage.customer_id,
    usage.usage_month,
    usage.tariff_id,
    usage.end_office,
    cast(null as string) as facility_id,
    usage.service,
    usage.total_mou,
    usage.unidentified_mou,
    usage.floor_excess_mou,
    usage.interstate_mou,
    usage.voip_mou,
    usage.piu_pct,
    usage.pvu_pct,
    md5(concat_ws(
        '|'
        {%- for value in [
            'usage.total_mou', 'usage.measured_interstate_mou', 'usage.unidentified_mou', 'usage.floor_excess_mou',
            'usage.tandem_seconds', 'usage.dated_seconds', 'offices.transport_miles', 'offices.billing_pct',
            'offices.terminations'
        ] %}, cast({{ value }} as string){% endfor %}
    )) as usage_checksum
from usage
inner join {{ ref('stg_end_offices') }} as offices on usage.end_office = offices.end_office

union all

select
    days.customer_id,
    days.usage_month,
    days.tariff_id,
    null as end_office,
    days.facility_id,
    factors.service,
    null as total_mou,
    null as unidentified_mou,
    null as floor_excess_mou,
    null as interstate_mou,
    null as voip_mou,
    cast(avg(factors.piu_pct * 1.000000) as decimal(9, 6)) as piu_pct,
    cast(avg(factors.pvu_pct) as decimal(9, 6)) as pvu_pct,
    md5({{ access_rating.sorted_list(
        'days.element_code || cast(days.usage_date as string) || cast(days.quantity as string)'
    ) }}) as usage_checksum
from {{ ref('int_facility_days') }} as days
inner join {{ ref('int_daily_factors') }} as factors
    on
        {{ access_rating.same_columns('days', 'factors', ['customer_id', 'tariff_id', 'usage_date']) }}
        and factors.service = 'facility'
group by days.customer_id, days.usage_month, days.tariff_id, days.facility_id, factors.service
