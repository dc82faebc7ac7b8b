-- One row for each charge line, by today's inputs. Its amount is rounded once, half up, to the cent (2.3.12).
{{ access_rating.by_month() }}

with priced as (
    select * from {{ ref('access_rating', 'int_priced_quantities') }}
),

-- Interstate rates price two parts: interstate, and intrastate VoIP.
parts as (
    select
        priced.*,
        jurisdictions.jurisdiction,
        case
            when jurisdictions.jurisdiction = 'interstate' then priced.interstate
            when priced.rate_basis = 'interstate' then priced.voip
            else priced.other_intrastate
        end as part
    from priced
    inner join (
        values ('interstate', 'interstate'), ('intrastate', 'interstate'), ('intrastate', 'intrastate')
    ) as jurisdictions (jurisdiction, rate_basis)
        on priced.rate_basis = jurisdictions.rate_basis
),

lines as (
    select
        customer_id,
        usage_month,
        tariff_id,
        end_office,
        facility_id,
        service,
        element,
        unit,
        jurisdiction,
        rate_basis,
        rate,
        divisor,
        bool_or(is_customer_rate) as is_customer_rate,
        sum(part * weight) as units
    from parts
    where part > 0 and weight > 0
    group by all
)

select
    customer_id,
    usage_month,
    tariff_id,
    end_office,
    facility_id,
    service,
    element,
    unit,
    jurisdiction,
    rate_basis,
    cast(rate as decimal(19, 8)) as rate,
    -- units / divisor, and that times the rate.
    {{ access_rating.quantity('units', 'divisor') }} as quantity,
    {{ access_rating.dollars('units', 'rate', 'divisor') }} as amount,
    is_customer_rate
from lines
