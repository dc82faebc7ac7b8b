-- One row for each run of factors behind a bill, those of the months that it adjusts included: as the ledger has them,
-- or today's while the month is open. A month that was closed in ledger format 1 has none.

with pending as (
    select distinct
        billing_month,
        customer_id,
        usage_month,
        tariff_id
    from {{ ref('access_rating', 'int_bill_summaries') }}
    where not is_closed
)

select * from {{ ref('access_rating', 'stg_ledger__factors') }}

union all

select
    pending.billing_month,
    false as is_closed,
    factors.customer_id,
    factors.usage_month,
    factors.tariff_id,
    factors.direction,
    factors.service,
    factors.first_date,
    factors.last_date,
    factors.piu_pct,
    factors.piu_source,
    factors.piu_received_date,
    factors.piu_review_id,
    factors.piu_section,
    factors.customer_pvu_pct,
    factors.pvu_source,
    factors.pvu_received_date,
    factors.pvu_review_id,
    factors.customer_pvu_section,
    factors.company_pvu_pct,
    factors.pvu_formula,
    factors.pvu_pct,
    factors.pvu_section,
    factors.plu_pct,
    factors.plu_source,
    factors.local_area
from {{ ref('access_rating', 'fct_factors_applied') }} as factors
inner join pending
    on
        factors.customer_id = pending.customer_id
        and factors.usage_month = pending.usage_month
        and factors.tariff_id = pending.tariff_id
