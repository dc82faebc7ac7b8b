-- One row for each problem of a seed's row. Whatever depends on this model is built only if it is empty.

with judged as (
    select * from {{ ref('access_rating', 'chk_seeds__call_rules') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__customers') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__end_offices') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__facilities') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__factors') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__federal_caps') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__local') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__numbers') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__other_bills') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__rates') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__reviews') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__tariff_terms') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__tariffs') }}
    union all
    select * from {{ ref('access_rating', 'chk_seeds__types') }}
)

select distinct
    source_file,
    source_row,
    problem,
    row_values
from judged
where problem is not null
