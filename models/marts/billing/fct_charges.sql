-- One row for each charge line, by today's inputs. Its amount is rounded once, half up, to the cent (2.3.12).
{%- set line_key = access_rating.line_key() | join(', ') %}

-- Interstate rates price two parts: interstate, and intrastate VoIP.
with parts as (
    select
        priced.*,
        jurisdictions.jurisdiction,
        case
            when jurisdictions.jurisdiction = 'interstate' then priced.interstate
            when priced.rate_basis = 'interstate' then priced.voip
            else priced.other_intrastate
        end as part
    from {{ ref('int_priced_parts') }} as priced
    inner join (
        values ('interstate', 'interstate'), ('intrastate', 'interstate'), ('intrastate', 'intrastate')
    ) as jurisdictions (jurisdiction, rate_basis)
        on priced.rate_basis = jurisdictions.rate_basis
),

lines as (
    select
        {{ line_key }},
        divisor,
        sum(part * weight) as units
    from parts
    where part > 0 and weight > 0
    group by all
)

select
    {{ line_key }},
    cast({{ access_rating.ratio('units', 'divisor') }} as decimal(18, 6)) as quantity,
    {{ access_rating.dollars('units', 'rate', 'divisor') }} as amount
from lines
