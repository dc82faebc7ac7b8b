-- One row for each agreement, as it was entered. It is a whole PVU, such as 37.69, so it may have decimals.

with agreements as (
    {{ access_rating.input_rows('pvu_agreements', {
        'customer_id': 'text', 'tariff_id': 'word', 'service': 'word', 'pvu_pct': 'number', 'start_date': 'date'
    }, optional={'end_date': 'date'}) }}
)

select
    customers.customer_id,
    agreements.tariff_id,
    agreements.service,
    try_cast(agreements.pvu_pct as decimal(9, 6)) as pvu_pct,
    agreements.start_date,
    coalesce(agreements.end_date, {{ access_rating.last_day_ever() }}) as end_date,
    {{ access_rating.row_origin('agreements') }},
    coalesce(
        agreements.blank_problem,
        {{ access_rating.check_parties('agreements') }},
        {{ access_rating.check_one_of('agreements.service', ['originating', 'terminating', 'both', 'facility']) }},
        {{ access_rating.check_number('agreements.pvu_pct', 6, 100) }},
        {{ access_rating.check_not_before('agreements.end_date', 'agreements.start_date') }}
    ) as problem
from agreements
{{ access_rating.join_customer('agreements') }}
{{ access_rating.join_tariff('agreements', 'agreements.start_date', 'left') }}
