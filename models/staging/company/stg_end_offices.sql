-- One row for each end office. Calls name it by office_code, in any letter case.

with offices as (
    {{ access_rating.input_rows('end_offices', {
        'end_office': 'text', 'tariff_id': 'word', 'state': 'text', 'time_zone': 'text'
    }, optional={'transport_miles': 'number', 'billing_pct': 'number', 'terminations': 'number'}, is_required=true) }}
),

states as (
    select distinct state from {{ ref('stg_area_codes') }}
)

select
    offices.end_office,
    upper(offices.end_office) as office_code,
    offices.tariff_id,
    states.state,
    offices.time_zone,
    try_cast(coalesce(offices.transport_miles, 0) as decimal(9, 4)) as transport_miles,
    try_cast(coalesce(offices.billing_pct, 100) as decimal(7, 4)) as billing_pct,
    try_cast(coalesce(offices.terminations, 2) as decimal(7, 4)) as terminations,
    {{ access_rating.row_origin('offices') }},
    coalesce(
        offices.blank_problem,
        {{ access_rating.check_unique('upper(offices.end_office)', 'this end_office is listed twice') }},
        {{ access_rating.check_known('offices.tariff_id', 'tariffs.tariff_id', 'tariffs.csv') }},
        {{ access_rating.check_known('offices.state', 'states.state', 'area_codes.csv') }},
        {{ access_rating.check_number('offices.transport_miles', 4, 10000) }},
        {{ access_rating.check_number('offices.billing_pct', 4, 100) }},
        {{ access_rating.check_number('offices.terminations', 4, 100) }}
    ) as problem
from offices
{{ access_rating.join_tariff('offices', access_rating.last_day_ever(), 'left') }}
left join states on upper(offices.state) = states.state
