-- One row for each PIU or PVU as it was sent. A PIU is always whole (2.3.11(A)(3)); a PVU as its tariff says.

with factors as (
    {{ access_rating.input_rows('customer_factors', {
        'customer_id': 'text', 'tariff_id': 'word', 'factor': 'word', 'service': 'word', 'pct': 'number',
        'received_date': 'date'
    }, optional={'kind': 'word', 'documented': 'boolean'}) }}
)

select
    factors.row_key,
    customers.customer_id,
    factors.tariff_id,
    factors.factor,
    factors.service,
    try_cast(factors.pct as decimal(9, 6)) as pct,
    factors.received_date,
    coalesce(factors.kind, 'report') as kind,
    coalesce(factors.documented, false) as documented,
    {{ access_rating.row_origin('factors') }},
    coalesce(
        factors.blank_problem,
        {{ access_rating.check_parties('factors') }},
        {{ access_rating.check_factor('factors', 'pct') }},
        {{ access_rating.check_one_of('factors.kind', ['report', 'order', 'developed']) }},
        {{ access_rating.check("factors.factor = 'pvu' and factors.kind <> 'report'", 'a PVU must be of kind report') }}
    ) as problem
from factors
{{ access_rating.join_customer('factors') }}
{{ access_rating.join_tariff('factors', 'factors.received_date', 'left') }}
