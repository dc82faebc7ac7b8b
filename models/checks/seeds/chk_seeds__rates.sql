-- One row for each rate and direction that it means, with its problem if it has one.

with rates as (
    select * from {{ ref('access_rating', 'stg_rates') }}
),

customers as (
    select distinct customer_id from {{ ref('access_rating', 'stg_customers') }}
),

tariffs as (
    select distinct tariff_id from {{ ref('access_rating', 'stg_tariffs') }}
)

select
    rates.source_file,
    rates.source_row,
    rates.row_values,
    case
        when tariffs.tariff_id is null
            then 'unknown tariff_id "' || rates.tariff_id || '": it is not in tariffs.csv'
        when rates.customer_id is not null and customers.customer_id is null
            then 'unknown customer_id "' || rates.customer_id || '": it is not in customers.csv'
        when rates.rate_basis not in ('interstate', 'intrastate')
            then 'rate_basis "' || rates.rate_basis || '" is not one of: interstate, intrastate'
        when rates.service not in ('originating', 'terminating', 'both', 'toll_free', 'facility')
            then
                'service "' || rates.service
                || '" is not one of: originating, terminating, both, toll_free, facility'
        when
            rates.unit not in (
                'minute', 'hundred_minutes', 'tandem_minute', 'query', 'minute_mile', 'minute_termination',
                'month', 'once'
            )
            then
                'unit "' || rates.unit || '" is not one of: '
                || 'minute, hundred_minutes, tandem_minute, query, minute_mile, minute_termination, month, once'
        when (rates.service = 'facility') <> (rates.unit in ('month', 'once'))
            then 'the units month and once go with the service facility, and only they do'
        when rates.unit = 'query' and rates.service <> 'toll_free'
            then 'the unit query goes only with the service toll_free'
        when rates.end_date < rates.effective_date
            then 'the rate ends before it starts: end_date is before effective_date'
        when
            count(*) over (
                partition by
                    rates.tariff_id, rates.rate_basis, coalesce(directions.service, rates.service), rates.element_key,
                    rates.customer_id, rates.effective_date
            ) > 1
            then 'two rates for one element and day'
    end as problem
from rates
left join customers on rates.customer_id = customers.customer_id
left join tariffs on rates.tariff_id = tariffs.tariff_id
left join (values ('originating'), ('terminating')) as directions (service) on rates.service = 'both'
