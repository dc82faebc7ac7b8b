-- One row for each version of a tariff. The first version also judges factors that were sent before it took effect.

with tariffs as (
    {{ access_rating.input_rows('tariffs', {
        'tariff_id': 'word', 'effective_date': 'date', 'tariff_name': 'text', 'fallback_piu_pct': 'number',
        'report_deadline_day': 'number', 'jurisdiction_is_assumed': 'boolean', 'pvu_formula': 'word',
        'allows_call_detail': 'boolean', 'silent_customer_pvu': 'word', 'pvu_decimals': 'number',
        'one_pvu_for_both_directions': 'boolean', 'undocumented_pvu': 'word', 'audit_hold': 'word', 'section': 'text'
    }, optional={'floor_pct': 'number'}, is_shipped=true) }}
)

select
    tariff_id,
    effective_date,
    case
        when effective_date = min(effective_date) over (partition by tariff_id)
            then {{ access_rating.first_day_ever() }}
        else effective_date
    end as valid_from,
    {{ access_rating.until_next('effective_date', 'tariff_id') }} as valid_through,
    tariff_name,
    try_cast(floor_pct as decimal(5, 2)) as floor_pct,
    try_cast(fallback_piu_pct as int) as fallback_piu_pct,
    try_cast(report_deadline_day as int) as report_deadline_day,
    jurisdiction_is_assumed,
    pvu_formula,
    allows_call_detail,
    silent_customer_pvu,
    try_cast(pvu_decimals as int) as pvu_decimals,
    one_pvu_for_both_directions,
    undocumented_pvu,
    audit_hold,
    section,
    {{ access_rating.row_origin('tariffs') }},
    coalesce(
        blank_problem,
        {{ access_rating.check_unique('tariff_id, effective_date', 'two versions of one tariff on one day') }},
        {{ access_rating.check_number('floor_pct', 2, 100) }},
        {{ access_rating.check_number('fallback_piu_pct', 0, 100) }},
        {{ access_rating.check_number('report_deadline_day', 0, 90) }},
        {{ access_rating.check_number('pvu_decimals', 0, 2) }},
        {{ access_rating.check_one_of('pvu_formula', ['combined', 'customer_only']) }},
        {{ access_rating.check_one_of('silent_customer_pvu', ['company', 'zero']) }},
        {{ access_rating.check_one_of('undocumented_pvu', ['accept', 'alert', 'cap']) }},
        {{ access_rating.check_one_of('audit_hold', ['if_records_withheld', 'always']) }}
    ) as problem
from tariffs
