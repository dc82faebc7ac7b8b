-- One row for each PVU of the company's own, as it was entered.

with factors as (
    {{ access_rating.input_rows('company_factors', {
        'tariff_id': 'word', 'service': 'word', 'effective_date': 'date', 'pvu_pct': 'number'
    }, optional={'ip_from_call_detail': 'boolean'}) }}
)

select
    factors.tariff_id,
    factors.service,
    factors.effective_date,
    try_cast(factors.pvu_pct as decimal(9, 6)) as pvu_pct,
    coalesce(factors.ip_from_call_detail, false) as ip_from_call_detail,
    {{ access_rating.row_origin('factors') }},
    coalesce(
        factors.blank_problem,
        {{ access_rating.check_known('factors.tariff_id', 'tariffs.tariff_id', 'tariffs.csv') }},
        {{ access_rating.check_one_of(
            'factors.service', ['originating', 'terminating', 'both', 'toll_free', 'facility']
        ) }},
        {{ access_rating.check_number('factors.pvu_pct', 'tariffs.pvu_decimals', 100) }}
    ) as problem
from factors
{{ access_rating.join_tariff('factors', 'factors.effective_date', 'left') }}
