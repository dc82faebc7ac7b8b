# The queries of board.yml. Charts by month show the last 48 months that have minutes or charges.
source: marts

queries:
  # Each carrier's label. No two are equal, and none looks like a number or a date, which dbt-charts would format.
  carriers: |
    with names as (
      select customer_id, coalesce(customer_name, customer_id) as name
      from dim_customers
      full join (select distinct customer_id from fct_bill_lines) using (customer_id)
    )
    select
      customer_id,
      case when regexp_matches(name, '\pL') and try_cast(name as double) is null then '' else 'Carrier ' end
      || name
      || case when count(*) over (partition by name) = 1 then '' else ' (' || customer_id || ')' end as carrier
    from names

  has: |
    select
      exists (from fct_rated_minutes) as minutes,
      not exists (from fct_rated_minutes) as no_minutes,
      exists (from fct_charges) as charges,
      exists (from fct_rated_minutes) and not exists (from fct_charges) as no_rates,
      exists (from fct_rated_minutes where floor_pct is not null) as floor,
      exists (from fct_rule_impact where has_both_rates and pvu_cost <> 0) as voip_cost,
      exists (from fct_bill_lines where line_type = 'adjustment') as adjustments,
      exists (from rpt_rejected_cdrs) as rejects,
      exists (from rpt_alerts where needs_action) as alerts

  latest_month: |
    with latest as (select max(usage_month) as usage_month from fct_rated_minutes)
    select
      (select coalesce(sum(amount), 0) from fct_charges semi join latest using (usage_month)) as revenue,
      (select sum(total_mou) from fct_rated_minutes semi join latest using (usage_month)) as minutes,
      (select strftime(usage_month, '%B %Y') from latest) as month,
      (select coalesce(sum(amount), 0) from fct_bill_lines where not is_closed) as unbilled,
      (
        select coalesce('closed through ' || strftime(max(billing_month), '%b %Y'), 'no month is closed')
        from dim_billing_months where is_closed
      ) as closed,
      (select coalesce(sum(amount), 0) from fct_bill_lines where not is_closed and line_type = 'adjustment')
        as adjustments,
      (select count(*) from rpt_rejected_cdrs) as rejected,
      (select format('of {:,} records', coalesce(sum(records_read), 0)::bigint) from rpt_cdr_reconciliation) as records,
      (select count(*) from rpt_alerts where needs_action) as alerts,
      (select 'as of ' || strftime(max(as_of_date), '%-d %b %Y') from dim_billing_months) as as_of

  publication: |
    select 'From the run published on ' || strftime(published_at, '%-d %b %Y at %H:%M') || ' UTC' as published
    from meta_publication

  revenue: |
    select
      usage_month as month,
      case
        when jurisdiction = 'interstate' then 'Interstate'
        when rate_basis = 'interstate' then 'VoIP at interstate rates'
        else 'Intrastate'
      end as basis,
      sum(amount) as revenue
    from fct_charges
    group by usage_month, basis
    qualify dense_rank() over (order by usage_month desc) <= 48
    order by all

  minutes: |
    with months as (
      select
        usage_month as month,
        sum(interstate_mou) as "Interstate",
        sum(voip_mou) as "VoIP at interstate rates",
        sum(mou_at_intrastate_rates) as "Intrastate"
      from fct_rated_minutes
      group by all
      order by month desc
      limit 48
    )
    from months unpivot (minutes for basis in (columns(* exclude (month))))
    order by month, basis

  # A carrier that uses several tariffs is shown by its highest share.
  unidentified: |
    with shares as (
      select customer_id, max(unidentified_mou / nullif(total_mou, 0)) as share, max(floor_excess_mou) > 0 as is_over
      from fct_rated_minutes
      where
        floor_pct is not null
        and usage_month = (select max(usage_month) from fct_rated_minutes where floor_pct is not null)
      group by all
    )
    select carrier, share, case when is_over then 'Over the floor' else 'Within the floor' end as status
    from shares
    inner join {{ queries.carriers }} using (customer_id)
    order by share desc, carrier
    limit 10

  unidentified_by_month: |
    select
      usage_month as month,
      max(unidentified_mou / nullif(total_mou, 0)) as "Highest carrier",
      sum(unidentified_mou) / nullif(sum(total_mou), 0) as "All carriers",
      min(floor_pct) / 100 as "Floor"
    from fct_rated_minutes
    where floor_pct is not null
    group by usage_month
    qualify row_number() over (order by usage_month desc) <= 48
    order by month

  voip_cost: |
    select usage_month as month, sum(pvu_cost) as cost
    from fct_rule_impact
    where has_both_rates
    group by usage_month
    qualify row_number() over (order by usage_month desc) <= 48
    order by month

  voip_cost_by_carrier: |
    with costs as (
      select customer_id, sum(pvu_cost) as cost
      from fct_rule_impact
      where has_both_rates and usage_month > (select max(usage_month) - interval 12 months from fct_rule_impact)
      group by all
    )
    select carrier, cost
    from costs
    inner join {{ queries.carriers }} using (customer_id)
    order by cost desc, carrier
    limit 10

  factors: |
    with quarters as (
      select
        customer_id,
        direction,
        date_trunc('quarter', usage_month) as quarter_start,
        sum(total_mou) as minutes,
        sum(piu_pct * total_mou) / nullif(sum(total_mou), 0) / 100 as piu,
        sum(pvu_pct * total_mou) / nullif(sum(total_mou), 0) / 100 as pvu
      from fct_rated_minutes
      group by customer_id, direction, quarter_start
      qualify dense_rank() over (order by quarter_start desc) <= 12
    ),
    largest as (
      select customer_id, sum(minutes) as size from quarters group by all order by size desc, customer_id limit 60
    )
    select carrier, direction, year(quarter_start) || ' Q' || quarter(quarter_start) as quarter, piu, pvu
    from (select distinct customer_id, direction from quarters)
    cross join (select distinct quarter_start from quarters)
    inner join largest using (customer_id)
    inner join {{ queries.carriers }} using (customer_id)
    left join quarters using (customer_id, direction, quarter_start)
    order by size desc, customer_id, direction desc, quarter_start

  alerts: |
    select coalesce(carrier, 'The company') as carrier, tariff_id, alert_date, due_date, message
    from rpt_alerts
    left join {{ queries.carriers }} using (customer_id)
    where needs_action
    order by due_date nulls last, alert_date desc, carrier, message
    limit 100

  adjustments: |
    select
      carrier,
      strftime(billing_month, '%b %Y') as bill,
      strftime(min(usage_month), '%b %Y')
      || case when min(usage_month) < max(usage_month) then strftime(max(usage_month), ' to %b %Y') else '' end
        as corrects,
      adjustment_reason as reason,
      case when is_closed then 'posted' else 'pending' end as status,
      sum(amount) as amount
    from fct_bill_lines
    left join {{ queries.carriers }} using (customer_id)
    where line_type = 'adjustment'
    group by carrier, billing_month, adjustment_reason, is_closed
    order by billing_month desc, abs(sum(amount)) desc, carrier, reason
    limit 100

  rejects: |
    select reason, count(*) as records, count(distinct file_name) as files,
      min_by(file_name || ', line ' || line_number, (file_name, line_number)) as example
    from rpt_rejected_cdrs
    group by all
    order by records desc, reason
    limit 100
