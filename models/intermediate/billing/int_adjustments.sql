-- One row for each pending adjustment, with what changed since its usage was last billed: minutes (for a facility, its
-- quantity or days), factor or rate.
{%- set usage_key = access_rating.usage_key() %}
{%- set support = access_rating.support_columns() %}

with differences as (
    select * from {{ ref('int_charge_differences') }}
),

billed as (
    select
        {{ access_rating.columns_of('lines', usage_key + support) }},
        row_number() over (
            partition by {{ access_rating.columns_of('lines', usage_key) }} order by lines.billing_month desc
        ) as recency
    from {{ ref('stg_ledger__lines') }} as lines
    where exists (
        select 1 from differences
        where lines.customer_id = differences.customer_id and lines.usage_month = differences.usage_month
    )
),

compared as (
    select
        differences.*,
        {{ access_rating.columns_of('today', support) }},
        billed.total_mou as billed_mou,
        billed.piu_pct as billed_piu_pct,
        billed.pvu_pct as billed_pvu_pct,
        coalesce(today.usage_checksum <> billed.usage_checksum, true) as usage_changed,
        coalesce(
            today.piu_pct <> billed.piu_pct
            or today.pvu_pct <> billed.pvu_pct
            or (today.usage_checksum = billed.usage_checksum and today.voip_mou <> billed.voip_mou),
            false
        ) as factor_changed,
        not exists (
            select 1 from {{ ref('int_rate_schedule') }} as rates
            where
                {{ access_rating.same_columns(
                    'differences', 'rates', ['tariff_id', 'service', 'rate_basis', 'element', 'unit', 'rate']
                ) }}
                and rates.period_start <= last_day(differences.usage_month)
                and rates.period_end >= differences.usage_month
        ) as rate_is_gone
    from differences
    left join {{ ref('int_charge_support') }} as today
        on {{ access_rating.same_or_both_null('differences', 'today', usage_key) }}
    left join billed
        on {{ access_rating.same_or_both_null('differences', 'billed', usage_key) }} and billed.recency = 1
),

explained as (
    select
        *,
        -- A corrected rate credits the line at the old rate, and charges one at the new.
        not (usage_changed or factor_changed)
        or bool_or(rate_is_gone) over (partition by {{ usage_key | join(', ') }}, element, rate_basis) as rate_changed
    from compared
)

select
    {{ (access_rating.line_key() + support) | join(', ') }},
    quantity,
    amount,
    concat_ws(
        ', ',
        case when usage_changed and service = 'facility' then 'quantity' when usage_changed then 'minutes' end,
        case when factor_changed then 'factor' end,
        case when rate_changed then 'rate' end
    ) as adjustment_reason,
    concat_ws(
        '; ',
        case
            when not usage_changed then null
            when service = 'facility' then 'quantity or days in service changed'
            when total_mou = billed_mou then 'call detail, floor excess or transport changed'
            else {{ access_rating.change_text('minutes', 'coalesce(billed_mou, 0)', 'coalesce(total_mou, 0)', 2) }}
        end,
        case
            when piu_pct <> billed_piu_pct then {{ access_rating.change_text('PIU', 'billed_piu_pct', 'piu_pct') }}
        end,
        case
            when pvu_pct <> billed_pvu_pct then {{ access_rating.change_text('PVU', 'billed_pvu_pct', 'pvu_pct') }}
            when factor_changed and piu_pct = billed_piu_pct then 'VoIP minutes from call detail changed'
        end,
        case when rate_changed then 'rate or its dates corrected' end
    ) as adjustment_detail
from explained
