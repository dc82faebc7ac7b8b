-- Alerts about factors that customers sent. One needs action while its row is the customer's last word, no review has
-- opened since, and for a PVU a window is still open.

with reviews as (
    select * from {{ ref('int_review_results') }}
),

received as (
    select
        rulings.*,
        as_of.as_of_date,
        entries.reason,
        entries.section,
        limits.change_points,
        limits.retention_years,
        limits.section as limits_section,
        documents.section as documents_section,
        {{ access_rating.sentence('The [rulings.service] [upper(rulings.factor)] of [#rulings.pct]%') }} as subject,
        lag(rulings.pct) over (
            partition by {{ access_rating.factor_key('rulings') }}, rulings.refusal is null
            order by rulings.received_date, rulings.entry_id
        ) as previous_pct,
        max(rulings.received_date) over (partition by {{ access_rating.factor_key('rulings') }}) as last_received_date
    from {{ ref('int_factor_rulings') }} as rulings
    inner join {{ ref('int_as_of') }} as as_of on rulings.received_date <= as_of.as_of_date
    inner join {{ ref('int_factor_entries') }} as entries
        on rulings.entry_id = entries.entry_id and rulings.service = entries.service
    {{ access_rating.join_alert_limits('rulings') }}
    {{ access_rating.join_section('rulings', "'pvu_documents'", 'documents') }}
),

sent as (
    select
        received.*,
        received.received_date = received.last_received_date
        and not exists (
            select 1 from reviews
            where
                {{ access_rating.same_factor('received', 'reviews') }}
                and reviews.opened_date between received.received_date and received.as_of_date
        )
        and (received.factor = 'piu' or exists (
            select 1 from {{ ref('stg_tariff_pvu_windows') }} as windows
            where
                {{ access_rating.same_columns('received', 'windows', ['tariff_id', 'service']) }}
                and windows.end_date >= received.as_of_date
        )) as is_current
    from received
)

{{ access_rating.select_alert('pvu_jump', 'sent', 'received_date', 'is_current', '
    [subject] is more than [change_points] points from the [#previous_pct]% before it.
    Ask for its data, or dispute it.', 'limits_section') }}
from sent
where refusal is null and abs(pct - previous_pct) > change_points

union all
{{ access_rating.select_alert('late_report', 'sent', 'received_date', 'as_of_date < effective_date', '
    [subject] missed the deadline of [missed_deadline]. Tell the customer that it applies from [effective_date].',
    'section', due_date='effective_date') }}
from sent
where refusal is null and missed_deadline is not null

union all
{{ access_rating.select_alert('refused_factor', 'sent', 'received_date',
    'received_date = last_received_date and as_of_date < ' ~ access_rating.add_months('received_date', 3), '
    [subject] was refused. [reason] Tell the customer that it does not apply.', 'section') }}
from sent
where refusal is not null

union all
{{ access_rating.select_alert('capped_pvu', 'sent', 'received_date', 'is_current', '
    [subject] came without documents and counts as [#counted_pct]%. Ask the customer for them.', 'section') }}
from sent
where counted_pct < pct

union all
{{ access_rating.select_alert('undocumented_pvu', 'sent', 'received_date', 'is_current', '
    [subject] was accepted without documents. Ask the customer for them.', 'documents_section') }}
from sent
where undocumented_rule in ('alert', 'cap') and counted_pct = pct

union all
{{ access_rating.select_alert('fractional_factor', 'sent', 'received_date', 'is_current', '
    [subject] is below 1%. Ask whether the customer meant [#pct * 100]%.', 'section') }}
from sent
where pct > 0 and pct < 1

union all
{%- set keep_until = access_rating.add_months('received_date', '12 * retention_years') %}
{{ access_rating.select_alert('keep_work_papers', 'sent', 'received_date', 'false', '
    [subject] rests on work papers that the customer must keep until [' ~ keep_until ~ '].
    Make any data request before then.', 'limits_section', due_date=keep_until) }}
from sent
where refusal is null and retention_years is not null

union all
{{ access_rating.select_alert('toll_free_piu_during_lock', 'sent', 'sent.received_date',
    'sent.is_current and sent.as_of_date <= reviews.locked_through', '
    [sent.subject] came while review [reviews.review_id] locks the originating PIU through [reviews.locked_through].
    Check that it does not get around the lock.', 'reviews.section', due_date='reviews.locked_through') }}
from sent
inner join reviews
    on
        {{ access_rating.same_columns('sent', 'reviews', ['customer_id', 'tariff_id', 'factor']) }}
        and reviews.service = 'originating'
        and sent.received_date between reviews.resolved_date and reviews.latest_through
where sent.factor = 'piu' and sent.service = 'toll_free' and sent.received_date <= reviews.locked_through
