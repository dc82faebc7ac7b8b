-- One row for each customer, month, tariff, service, element, rate basis and rate, on two sides: today's charges, and
-- the earlier ones that `access-rating` keeps before it builds. Those are the last publication's or, in a what-if,
-- the charges without the change.

with earlier as (
    {%- if env_var('ACCESS_RATING_COMMAND', '') %}
    select * from {{ access_rating.intake_relation('earlier_charges') }}
    {%- else %}
    -- Plain dbt publishes nothing.
    select
        *,
        cast(null as date) as last_usage_date
    from {{ ref('access_rating', 'int_charges') }}
    where false
    {%- endif %}
),

sides as (
    select
        'ours' as side,
        customer_id,
        usage_month,
        tariff_id,
        service,
        element,
        rate_basis,
        rate,
        sum(quantity) as quantity,
        sum(amount) as amount,
        cast(null as date) as last_usage_date
    from {{ ref('access_rating', 'int_charges') }}
    group by customer_id, usage_month, tariff_id, service, element, rate_basis, rate

    union all

    select
        'other' as side,
        customer_id,
        usage_month,
        tariff_id,
        service,
        element,
        rate_basis,
        rate,
        quantity,
        amount,
        last_usage_date
    from earlier
),

-- An element is one element however either side spells it.
elements as (
    select
        element,
        {{ access_rating.name_key('element') }} as element_key
    from sides
    group by element
)

select
    sides.*,
    elements.element_key,
    concat_ws('|', sides.tariff_id, sides.service, sides.rate_basis, elements.element_key) as match_key
from sides
left join elements on sides.element = elements.element
