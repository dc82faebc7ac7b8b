-- One row for each call record, with its one state and the jurisdiction that its call detail shows (2.3.11(A)(1)).
{{ config(materialized='view') }}

with area_codes as (
    select * from {{ ref('stg_area_codes') }}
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
            when records.direction = 'originating' and called.is_toll_free then 'toll_free'
            else records.direction
        end as service
    from {{ ref('stg_cdrs__records') }} as records
    left join {{ ref('stg_cdrs__duplicates') }} as duplicates
        on records.file_id = duplicates.file_id and records.line_number = duplicates.line_number
    left join area_codes as calling
        on {{ access_rating.area_code_of('records.calling_number_digits') }} = calling.area_code
    left join area_codes as called
        on {{ access_rating.area_code_of('records.called_number_digits') }} = called.area_code
    left join area_codes as charge
        on {{ access_rating.area_code_of('records.charge_number_digits') }} = charge.area_code
    left join area_codes as switch
        on {{ access_rating.area_code_of('records.jip_digits', lengths='6, 10') }} = switch.area_code
)

select
    *,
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
