-- One row for each dedicated facility or nonrecurring charge.

with facilities as (
    {{ access_rating.input_rows('facilities', {
        'facility_id': 'text', 'customer_id': 'text', 'tariff_id': 'word', 'element': 'text', 'quantity': 'number',
        'start_date': 'date'
    }, optional={'end_date': 'date'}) }}
)

{%- set end_date = 'coalesce(facilities.end_date, ' ~ access_rating.last_day_ever() ~ ')' %}

select
    facilities.facility_id,
    customers.customer_id,
    facilities.tariff_id,
    lower(facilities.element) as element_code,
    try_cast(facilities.quantity as decimal(11, 4)) as quantity,
    facilities.start_date,
    {{ end_date }} as end_date,
    {{ access_rating.row_origin('facilities') }},
    coalesce(
        facilities.blank_problem,
        {{ access_rating.check_parties('facilities') }},
        {{ access_rating.check_number('facilities.quantity', 4, 1000000) }},
        {{ access_rating.check_not_before('facilities.end_date', 'facilities.start_date') }},
        {{ access_rating.check_no_overlap(
            'facilities.start_date', end_date,
            'lower(facilities.facility_id), customers.customer_id, facilities.tariff_id, lower(facilities.element)',
            'this facility_id and element are listed twice for the same days'
        ) }}
    ) as problem
from facilities
{{ access_rating.join_customer('facilities') }}
{{ access_rating.join_tariff('facilities', 'facilities.start_date', 'left') }}
