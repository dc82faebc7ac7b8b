-- One row for each cap on undocumented PVUs (intrastate_facilities 2.3.14(A)(9)), in force until the next.

with caps as (
    {{ access_rating.input_rows('pvu_caps', {'tariff_id': 'word', 'effective_date': 'date', 'pct': 'number'}) }}
)

select
    caps.tariff_id,
    caps.effective_date as start_date,
    {{ access_rating.until_next('caps.effective_date', 'caps.tariff_id') }} as end_date,
    try_cast(caps.pct as decimal(9, 6)) as pct,
    {{ access_rating.row_origin('caps') }},
    coalesce(
        caps.blank_problem,
        {{ access_rating.check_known('caps.tariff_id', 'tariffs.tariff_id', 'tariffs.csv') }},
        {{ access_rating.check_number('caps.pct', 4, 100) }},
        {{ access_rating.check_agrees('caps.pct', 'caps.tariff_id, caps.effective_date', 'two caps for one day') }}
    ) as problem
from caps
{{ access_rating.join_tariff('caps', 'caps.effective_date', 'left') }}
