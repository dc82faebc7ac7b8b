-- One row for each call record, with its one state and the jurisdiction that its call detail shows (2.3.11(A)(1)).
{{ config(materialized='view') }}
{%- set numbers = {
    'calling': 'calling_number', 'called': 'called_number', 'charge': 'charge_number', 'switch': 'jip'
} %}

with records as (
    select
        {%- for number in numbers.values() %}
        {{ access_rating.exchange_of(number) }} as {{ number }}_exchange,
        {%- endfor %}
        *
    from {{ ref('stg_cdrs__records') }}
),

placed as (
    select
        records.*,
        duplicates.line_number is not null as is_copy,
        case
            when records.direction = 'terminating' then coalesce(calling.place, charge.place, switch.place)
            else called.place
        end as far_end_place,
        coalesce(
            case when records.direction = 'terminating' then called.state else calling.state end, records.office_state
        ) as company_end_state,
        case
            when records.direction = 'originating' and dialled.is_toll_free then 'toll_free'
            else records.direction
        end as service
    from records
    left join {{ ref('stg_cdrs__duplicates') }} as duplicates
        on records.file_id = duplicates.file_id and records.line_number = duplicates.line_number
    {%- for alias, number in numbers.items() %}
    left join {{ ref('stg_area_codes') }} as {{ alias }}
        on {{ access_rating.area_code_of('records.' ~ number ~ '_exchange') }} = {{ alias }}.area_code
    {%- endfor %}
    left join {{ ref('stg_area_codes') }} as dialled
        on {{ access_rating.integer_division('records.called_number_exchange', 1000) }} = dialled.area_code
)

select
    *,
    -- For people who look into a call. The totals do not ask for these, so never pay for them.
    {%- for number in numbers.values() %}
    {{ access_rating.number_as_written(number) }} as {{ number }},
    {{ access_rating.canonical_number(number) }} as {{ number }}_digits,
    {%- endfor %}
    case
        when unbillable_reason is not null then 'unbillable'
        when rejected_reason is not null then 'rejected'
        when duration_seconds = 0 then 'unbillable'
        when is_copy then 'duplicate'
        else 'rated'
    end as state,
    case
        when far_end_place is null then 'unidentified'
        when far_end_place = company_end_state then 'intrastate'
        else 'interstate'
    end as measured_jurisdiction
from placed
