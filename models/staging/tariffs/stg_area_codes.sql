-- One row for each code that says something about a number: its place (a US state, or `foreign`), or that it is
-- toll-free. 011 stands for every number outside North America.

with geographic as (
    {{ access_rating.input_rows(
        'area_codes', {'area_code': 'text', 'country': 'text'}, optional={'state': 'text'}, is_shipped=true
    ) }}
),

toll_free as (
    {{ access_rating.input_rows('toll_free_codes', {'area_code': 'text'}, is_shipped=true) }}
),

codes as (
    select
        area_code,
        upper(state) as state,
        coalesce(upper(state), 'foreign') as place,
        false as is_toll_free,
        {{ access_rating.row_origin('geographic') }},
        coalesce(
            blank_problem,
            {{ access_rating.check("(upper(country) = 'US') = (state is null)", 'a state goes with US, and only US') }},
            {{ access_rating.check(
                'not ' ~ access_rating.matches('area_code', '^[2-9][0-9]{2}$'), 'area_code must be 200 to 999'
            ) }}
        ) as row_problem
    from geographic

    union all

    select
        area_code,
        null as state,
        null as place,
        true as is_toll_free,
        {{ access_rating.row_origin('toll_free') }},
        blank_problem as row_problem
    from toll_free

    union all

    select
        '011' as area_code,
        null as state,
        'foreign' as place,
        false as is_toll_free,
        null as source_file,
        null as source_row,
        null as row_values,
        null as row_problem
)

select
    try_cast(area_code as bigint) as area_code,
    state,
    place,
    is_toll_free,
    {{ access_rating.row_origin('codes') }},
    coalesce(
        row_problem,
        {{ access_rating.check_unique('codes.area_code', 'this area_code is listed twice') }}
    ) as problem
from codes
