-- One row for each submitted factor or review result, and service. A hold can bring a factor back into force, so it
-- may have more than one span of days.

with in_force as (
    select
        entry_id,
        service,
        min(start_date) as in_force_from,
        nullif(max(end_date), {{ access_rating.last_day_ever() }}) as in_force_through,
        {{ access_rating.sorted_list(
            "cast(start_date as string)
            || case
                when end_date = " ~ access_rating.last_day_ever() ~ " then ' onward'
                else ' to ' || cast(end_date as string)
            end
            || case
                when pct_source = 'hold' then ' (held by review ' || holding_review_id || ')'
                when pct_source = 'supported_report' then ' (cap lifted by audit)'
                else ''
            end"
        ) }} as days_in_force
    from {{ ref('int_factor_spans') }}
    group by entry_id, service
)

select
    {{ access_rating.factor_key('entries') }},
    entries.kind,
    entries.review_id,
    entries.pct,
    entries.received_date,
    entries.documented,
    entries.status,
    entries.reason || case
        when entries.status <> 'refused' and in_force.entry_id is null
            then ' Never in force: a later factor or a hold covers all of its days.'
        else ''
    end as reason,
    entries.section,
    entries.counted_pct,
    case when entries.status <> 'refused' then entries.effective_date end as effective_date,
    entries.locked_through,
    in_force.in_force_from,
    in_force.in_force_through,
    in_force.days_in_force
from {{ ref('int_factor_entries') }} as entries
left join in_force on entries.entry_id = in_force.entry_id and entries.service = in_force.service
