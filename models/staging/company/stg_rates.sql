-- One row for each rate, as it was entered. An element keeps one spelling, whatever the letter case of its rows.

with rates as (
    {{ access_rating.input_rows('rates', {
        'tariff_id': 'word', 'rate_basis': 'word', 'service': 'word', 'element': 'text', 'unit': 'word',
        'effective_date': 'date', 'rate': 'number'
    }) }}
)

select
    rates.tariff_id,
    rates.rate_basis,
    rates.service,
    max(rates.element) over (partition by rates.tariff_id, lower(rates.element)) as element,
    rates.unit,
    rates.effective_date,
    try_cast(rates.rate as decimal(14, 8)) as rate,
    {{ access_rating.row_origin('rates') }},
    coalesce(
        rates.blank_problem,
        {{ access_rating.check_known('rates.tariff_id', 'tariffs.tariff_id', 'tariffs.csv') }},
        {{ access_rating.check_one_of('rates.rate_basis', ['interstate', 'intrastate']) }},
        {{ access_rating.check_one_of(
            'rates.service', ['originating', 'terminating', 'both', 'toll_free', 'facility']
        ) }},
        {{ access_rating.check_one_of(
            'rates.unit', ['minute', 'hundred_minutes', 'minute_mile', 'minute_termination', 'month', 'once']
        ) }},
        {{ access_rating.check(
            "(rates.service = 'facility') <> (rates.unit in ('month', 'once'))",
            'the units month and once go with the service facility, and only they do'
        ) }},
        {{ access_rating.check_number('rates.rate', 8, 999999) }}
    ) as problem
from rates
{{ access_rating.join_tariff('rates', 'rates.effective_date', 'left') }}
