-- One row for each tariff and step of the rating: the section to cite.

with sections as (
    {{ access_rating.input_rows(
        'tariff_sections', {'tariff_id': 'word', 'topic': 'word', 'section': 'text'}, is_shipped=true
    ) }}
)

select
    tariff_id,
    topic,
    section,
    {{ access_rating.row_origin('sections') }},
    coalesce(
        blank_problem,
        {{ access_rating.check_unique('tariff_id, topic', 'two rows for one tariff and topic') }}
    ) as problem
from sections
