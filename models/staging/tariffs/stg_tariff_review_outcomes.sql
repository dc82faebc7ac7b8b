-- One row for each outcome that a review of a factor may have, and each party that may have asked for its audit.

with outcomes as (
    {{ access_rating.input_rows('tariff_review_outcomes', {
        'tariff_id': 'word', 'factor': 'word', 'outcome': 'word', 'effective_from': 'word',
        'requires_documents': 'boolean', 'section': 'text'
    }, optional={'audit_requested_by': 'word', 'lock_quarters': 'number', 'lock_months': 'number'}, is_shipped=true) }}
)

select
    outcomes.tariff_id,
    outcomes.factor,
    outcomes.outcome,
    parties.party as audit_requested_by,
    outcomes.effective_from,
    try_cast(outcomes.lock_quarters as int) as lock_quarters,
    try_cast(outcomes.lock_months as int) as lock_months,
    outcomes.requires_documents,
    outcomes.section,
    {{ access_rating.row_origin('outcomes') }},
    coalesce(
        outcomes.blank_problem,
        {{ access_rating.check_one_of('outcomes.factor', ['piu', 'pvu']) }},
        {{ access_rating.check_one_of('outcomes.outcome', ['agreed', 'defaulted', 'designated', 'audited']) }},
        {{ access_rating.check_one_of('outcomes.audit_requested_by', ['company', 'customer']) }},
        {{ access_rating.check_one_of(
            'outcomes.effective_from', ['next_month', 'quarter_start', 'previous_quarter_start']
        ) }},
        {{ access_rating.check_number('outcomes.lock_quarters', 0, 400) }},
        {{ access_rating.check_number('outcomes.lock_months', 0, 1200) }},
        {{ access_rating.check_unique(
            'outcomes.tariff_id, outcomes.factor, outcomes.outcome, parties.party', 'two rows for one outcome'
        ) }}
    ) as problem
from outcomes
left join (values ('company'), ('customer')) as parties (party)
    on coalesce(outcomes.audit_requested_by, parties.party) = parties.party
