-- One row for each tariff, as its latest version has it.

with windows as (
    select
        tariff_id,
        {{ access_rating.sorted_list(
            "service || ' from ' || cast(start_date as string)
            || coalesce(' to ' || cast(nullif(end_date, " ~ access_rating.last_day_ever() ~ ") as string), '')"
        ) }} as pvu_windows
    from {{ ref('stg_tariff_pvu_windows') }}
    group by tariff_id
)

select
    tariffs.tariff_id,
    tariffs.tariff_name,
    tariffs.effective_date,
    tariffs.floor_pct,
    tariffs.jurisdiction_is_assumed,
    tariffs.pvu_formula,
    tariffs.allows_call_detail,
    tariffs.silent_customer_pvu,
    tariffs.undocumented_pvu,
    windows.pvu_windows,
    tariffs.section,
    call_detail.section as call_detail_section,
    floors.section as floor_section,
    charges.section as charges_section
from {{ ref('stg_tariffs') }} as tariffs
left join windows on tariffs.tariff_id = windows.tariff_id
{{ access_rating.join_section('tariffs', "'call_detail'", 'call_detail') }}
{{ access_rating.join_section('tariffs', "'floor'", 'floors') }}
{{ access_rating.join_section('tariffs', "'charges'", 'charges') }}
where tariffs.valid_through = {{ access_rating.last_day_ever() }}
