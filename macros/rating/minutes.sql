{% macro minutes(seconds) -%}
    cast(cast({{ seconds }} as double) / 60 as decimal(18, 6))
{%- endmacro %}

{#
    The measures of the minute marts, as aggregates of int_rated_seconds. Running totals are rounded and each part is
    the step between two of them, so the parts add up exactly and none comes out negative.
#}
{% macro minute_measures() -%}
    {%- set totals = {} -%}
    {%- for name, seconds in {
        'measured_interstate': 'measured_interstate_seconds',
        'measured': 'total_seconds - unidentified_seconds',
        'within_floor': 'total_seconds - floor_excess_seconds',
        'interstate': 'interstate_seconds',
        'at_interstate_rates': 'interstate_seconds + voip_seconds',
        'total': 'total_seconds',
    }.items() -%}
        {#- One type for all, so that equal sums give equal minutes. -#}
        {%- do totals.update({name: access_rating.minutes('cast(sum(' ~ seconds ~ ') as decimal(35, 20))')}) -%}
    {%- endfor -%}
    cast(sum(calls) as bigint) as calls
    {%- for name, expression in {
        'total_mou': totals.total,
        'measured_interstate_mou': totals.measured_interstate,
        'measured_intrastate_mou': totals.measured ~ ' - ' ~ totals.measured_interstate,
        'unidentified_mou': totals.total ~ ' - ' ~ totals.measured,
        'floor_excess_mou': totals.total ~ ' - ' ~ totals.within_floor,
        'interstate_mou': totals.interstate,
        'intrastate_mou': totals.total ~ ' - ' ~ totals.interstate,
        'voip_mou': totals.at_interstate_rates ~ ' - ' ~ totals.interstate,
        'mou_at_interstate_rates': totals.at_interstate_rates,
        'mou_at_intrastate_rates': totals.total ~ ' - ' ~ totals.at_interstate_rates,
        'ip_end_user_mou': access_rating.minutes('sum(ip_end_user_seconds)'),
    }.items() %},
    cast({{ expression }} as decimal(18, 6)) as {{ name }}
    {%- endfor %}
{%- endmacro %}

{# A factor as applied: weighted by the seconds that it splits, or by all seconds if there are none. #}
{% macro weighted_pct(pct, seconds) -%}
    cast(coalesce(
        sum(cast({{ pct }} as double) * cast({{ seconds }} as double)) / nullif(cast(sum({{ seconds }}) as double), 0),
        sum(cast({{ pct }} as double) * cast(total_seconds as double)) / cast(sum(total_seconds) as double)
    ) as decimal(9, 6))
{%- endmacro %}

{# The interstate share of measured seconds, rounded half up to a whole percent. Null if there are none. #}
{% macro whole_pct(part, whole) -%}
    case when {{ whole }} > 0 then {{ access_rating.whole_quotient(
        'cast(' ~ part ~ ' as decimal(24, 6)) * 200000000 + cast(' ~ whole ~ ' as decimal(24, 6)) * 1000000',
        'cast(' ~ whole ~ ' as decimal(24, 6)) * 2000000'
    ) }} end
{%- endmacro %}
