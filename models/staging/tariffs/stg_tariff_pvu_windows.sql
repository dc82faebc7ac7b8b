-- One row for each span of days on which a tariff applies a PVU to a service.

with windows as (
    {{ access_rating.input_rows('tariff_pvu_windows', {
        'tariff_id': 'word', 'service': 'word', 'start_date': 'date', 'section': 'text'
    }, optional={'end_date': 'date', 'initial_due_date': 'date', 'rate_parity_date': 'date'}, is_shipped=true) }}
),

{%- set end_date = 'coalesce(windows.end_date, ' ~ access_rating.last_day_ever() ~ ')' %}

checked as (
    select
        windows.tariff_id,
        windows.service,
        windows.start_date,
        {{ end_date }} as end_date,
        windows.initial_due_date,
        windows.rate_parity_date,
        windows.section,
        {{ access_rating.row_origin('windows') }},
        coalesce(
            windows.blank_problem,
            {{ access_rating.check_known('windows.tariff_id', 'tariffs.tariff_id', 'tariffs.csv') }},
            {{ access_rating.check_one_of('windows.service', ['originating', 'terminating', 'facility']) }},
            {{ access_rating.check_not_before('windows.end_date', 'windows.start_date') }},
            {{ access_rating.check_no_overlap(
                'windows.start_date', end_date, 'windows.tariff_id, windows.service', 'windows of one service overlap'
            ) }}
        ) as problem
    from windows
    {{ access_rating.join_tariff('windows', 'windows.start_date', 'left') }}
)

select
    *,
    start_date = min(start_date) over (partition by tariff_id, service) as is_first_window
from checked
