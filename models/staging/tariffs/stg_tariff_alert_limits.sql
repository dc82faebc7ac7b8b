-- One row for each tariff and factor: the limits that raise alerts. A null turns its alert off.
{%- set limits = [
    'change_points', 'stale_months', 'data_due_days', 'requests_per_year', 'audits_per_year', 'overstated_points',
    'audit_bill_due_days', 'retention_years'
] %}

with limits as (
    {{ access_rating.input_rows(
        'tariff_alert_limits', {'tariff_id': 'word', 'factor': 'word', 'section': 'text'},
        optional={}.fromkeys(limits, 'number'), is_shipped=true
    ) }}
)

select
    tariff_id,
    factor,
    {%- for name in limits %}
    try_cast({{ name }} as int) as {{ name }},
    {%- endfor %}
    section,
    {{ access_rating.row_origin('limits') }},
    coalesce(
        blank_problem,
        {{ access_rating.check_one_of('factor', ['piu', 'pvu']) }},
        {%- for name in limits %}
        {{ access_rating.check_number(name, 0, 1000) }},
        {%- endfor %}
        {{ access_rating.check_unique('tariff_id, factor', 'two rows for one tariff and factor') }}
    ) as problem
from limits
