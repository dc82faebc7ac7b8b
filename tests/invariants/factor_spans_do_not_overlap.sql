-- On any day a customer has at most one factor in force for each service.
with spans as (
    select
        *,
        lead(start_date) over (partition by customer_id, tariff_id, factor, service order by start_date)
            as next_start_date
    from {{ ref('access_rating', 'int_factor_spans') }}
)

select * from spans
where end_date < start_date or next_start_date <= end_date
