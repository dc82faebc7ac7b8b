-- One row for each finding on which months and days the next close covers, and on whether their calls are all in.

with next_close as (
    select
        *,
        substr(cast(first_open_month as string), 1, 7) as first_name,
        substr(cast(closing_month as string), 1, 7) as last_name
    from {{ ref('access_rating', 'int_next_close') }}
    where has_ended
),

each_day as (
    select {{ access_rating.each_day('first_open_month', 'last_day(closing_month)') }} as usage_date
    from next_close
),

days as (
    select
        usage_date,
        cast(date_trunc('month', usage_date) as date) as billing_month
    from each_day
),

months as (
    select distinct
        billing_month,
        substr(cast(billing_month as string), 1, 7) as month_name
    from days
),

office_days as (
    select distinct
        minutes.usage_month,
        minutes.end_office,
        minutes.usage_date
    from {{ ref('access_rating', 'stg_cdrs__daily_usage') }} as minutes
    inner join months on minutes.usage_month = months.billing_month
),

last_calls as (
    select
        months.billing_month,
        months.month_name,
        max(office_days.usage_date) as last_call_date
    from months
    left join office_days on months.billing_month = office_days.usage_month
    group by all
),

busy_offices as (
    select
        usage_month,
        end_office
    from office_days
    group by usage_month, end_office
    having count(*) * 10 >= day(last_day(usage_month)) * 9
)

select
    'several_months' as kind,
    closing_month as billing_month,
    cast(null as date) as finding_date,
    cast(null as string) as end_office,
    'Closing ' || last_name || ' would post ' || cast((select count(*) from months) as string) || ' months, from '
    || first_name || '.'
    || case
        when last_closed_month is null then ' If billing should start later, set first_month in settings.yml.'
        else ''
    end as message,
    case when last_closed_month is null then 'settings.yml' end as file_to_change
from next_close
where closing_month > first_open_month

union all

select
    case when last_call_date is null then 'month_without_calls' else 'calls_stop_early' end as kind,
    billing_month,
    last_call_date as finding_date,
    null as end_office,
    coalesce(
        'The calls of ' || month_name || ' stop on ' || cast(last_call_date as string) || ', before its last day.',
        month_name || ' has no calls.'
    ) as message,
    'cdrs/' as file_to_change
from last_calls
where last_call_date is null or last_call_date < last_day(billing_month)

union all

select
    'office_day_without_calls' as kind,
    days.billing_month,
    days.usage_date as finding_date,
    busy_offices.end_office,
    busy_offices.end_office || ' has no calls on ' || cast(days.usage_date as string)
    || ', though it has on nearly every other day of the month.' as message,
    'cdrs/' as file_to_change
from busy_offices
inner join days on busy_offices.usage_month = days.billing_month
left join office_days on busy_offices.end_office = office_days.end_office and days.usage_date = office_days.usage_date
where office_days.usage_date is null
