-- One row for each rate that is needed and missing: nothing is billed at zero by accident.

with needed as (
    select
        parts.*,
        bases.rate_basis
    from {{ ref('int_billable_parts') }} as parts
    inner join (values ('interstate'), ('intrastate')) as bases (rate_basis)
        on
            (bases.rate_basis = 'interstate' and parts.interstate + parts.voip > 0)
            or (bases.rate_basis = 'intrastate' and parts.other_intrastate > 0)
),

missing as (
    select
        tariff_id,
        rate_basis,
        service,
        element_code,
        min({{ access_rating.sentence('[first_date] (customer [customer_id], [coalesce(end_office, facility_id)])') }})
            as first_need
    from needed
    where
        not exists (
            select 1 from {{ ref('int_rate_schedule') }} as schedule
            where {{ access_rating.same_columns(
            'needed', 'schedule', ['tariff_id', 'period_start', 'service', 'element_code', 'rate_basis']
        ) }}
        )
    group by all
)

select
    'rates.csv' as source_file,
    cast(null as bigint) as source_row,
    cast(null as string) as row_values,
    'no ' || rate_basis || ' rate under ' || tariff_id || ' for '
    || case
        when service = 'facility' then 'the element ' || element_code || ' of facilities.csv'
        else service || ' minutes'
    end
    || ', first needed on ' || first_need as problem
from missing
