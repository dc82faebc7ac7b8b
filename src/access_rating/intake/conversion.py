"""The one query that types call records, whatever file they came from.

Each value is first tried in its canonical form, which is cheap. Only the rest pay for regular expressions.
"""

from access_rating.intake import forms
from access_rating.intake.database import literal
from access_rating.intake.feeds import Feed
from access_rating.intake.layouts import STANDARD_FIELDS, SWITCH_LAYOUTS
from access_rating.intake.records import Records

OTHER_DATE_ORDER = {
    "mdy": "day-first date in a month-first feed: set date_order in feed.yml",
    "dmy": "month-first date in a day-first feed: set date_order in feed.yml",
}
CALL_COLUMNS = {
    "line_number": "bigint",
    "started_at": "timestamp",
    "is_utc": "boolean",
    "duration_seconds": "decimal(18, 6)",
    "direction": "varchar",
    "cic": "varchar",
    "end_office": "varchar",
    "calling_number": "varchar",
    "called_number": "varchar",
    "record_id": "varchar",
    "charge_number": "varchar",
    "jip": "varchar",
    "end_user_ip": "boolean",
    "routing": "varchar",
    "unbillable_reason": "varchar",
    "unreadable_reason": "varchar",
    "as_written": "varchar",
}


def typed_calls_query(records: Records, feed: Feed) -> str:
    unbillable_reason = "unbillable_reason" if feed.format in SWITCH_LAYOUTS else "null::varchar"
    written = " || ',' || ".join(f"coalesce({name}, '')" for name in STANDARD_FIELDS)
    return f"""
        with records as ({records.query}),

        canonical as (
            select
                *,
                case
                    when start_time like '____-__-__ __:__:__' then try_strptime(start_time, '%Y-%m-%d %H:%M:%S')
                    when start_time like '____-__-__T__:__:__Z' then try_strptime(start_time, '%Y-%m-%dT%H:%M:%SZ')
                end as plain_clock,
                case
                    when try_cast(duration_seconds as uinteger)::varchar = duration_seconds
                        then duration_seconds::uinteger
                end as plain_seconds,
                coalesce(direction = 'terminating' or direction = 'originating', false) as is_plain_direction,
                coalesce(cic glob '[0-9][0-9][0-9][0-9]', false) as is_plain_cic,
                coalesce(end_user_ip = 'false' or end_user_ip = 'true', true) as is_plain_ip,
                coalesce(routing = 'tandem' or routing = 'direct', true) as is_plain_routing
            from records
        ),

        other_forms as (
            select
                *,
                case when plain_clock is null then {forms.moment("start_time", feed.date_order)} end as other_time,
                case
                    when plain_seconds is not null then plain_seconds::decimal(18, 6)
                    else {forms.duration("duration_seconds", literal(records.decimal_mark))}
                end as seconds,
                if(is_plain_direction, direction, {forms.choice("direction", forms.DIRECTIONS)}) as direction_read,
                if(is_plain_ip, end_user_ip, {forms.choice("end_user_ip", forms.BOOLEANS)}) as ip_read,
                if(is_plain_routing, routing, {forms.choice("routing", forms.ROUTINGS)}) as routing_read,
                upper({_trimmed("end_office")}) as office_read
            from canonical
        ),

        clocks as (
            select
                *,
                coalesce(plain_clock, case when {_names_its_day(feed)} then other_time.clock end) as clock,
                case
                    when plain_clock is null then other_time.offset_minutes
                    when strlen(start_time) = 20 then 0
                end as offset_minutes
            from other_forms
        ),

        timed as (select *, {_started_at(feed)} as started_at from clocks)

        select
            line_number,
            started_at,
            started_at is not null and {"true" if feed.time_zone else "offset_minutes is not null"} as is_utc,
            seconds as duration_seconds,
            direction_read as direction,
            if(is_plain_cic, cic, {forms.cic("cic")}) as cic,
            coalesce(office_read, upper({literal(feed.end_office or None)})) as end_office,
            {_unless_blank("calling_number")} as calling_number,
            {_unless_blank("called_number")} as called_number,
            {_trimmed("record_id")} as record_id,
            {_unless_blank("charge_number")} as charge_number,
            {_unless_blank("jip")} as jip,
            ip_read = 'true' as end_user_ip,
            routing_read as routing,
            case when split_fault is null then {unbillable_reason} end as unbillable_reason,
            case
                when split_fault is not null then split_fault
                when {unbillable_reason} is not null then null
                when started_at is null then {_time_fault(feed)}
                when seconds is null then {_duration_fault()}
                when direction_read is null then 'unreadable direction'
                when ip_read is null and {forms.trimmed("end_user_ip")} is not null then 'unreadable end_user_ip'
                when routing_read is null and {forms.trimmed("routing")} is not null then 'unreadable routing'
            end as unreadable_reason,
            case
                when
                    plain_clock = started_at and plain_seconds is not null and is_plain_direction and is_plain_cic
                    and is_plain_ip and is_plain_routing and office_read is not distinct from end_office
                    and split_fault is null
                    then null
                else coalesce(raw_line, {written})
            end as as_written
        from timed
    """


def _names_its_day(feed: Feed) -> str:
    """A date alone is a day at the end office. In a feed's own zone it could be either of two."""
    return "other_time.has_time" if feed.time_zone else "true"


def _started_at(feed: Feed) -> str:
    unmarked = "clock"
    if feed.time_zone not in (None, "UTC"):
        unmarked = f"make_timestamp(epoch_us(timezone({literal(feed.time_zone)}, clock)))"
    return f"""case
        when not {forms.in_known_years("clock")} then null
        when offset_minutes is null then {unmarked}
        when offset_minutes = 0 then clock
        else clock - to_minutes(offset_minutes)
    end"""


def _starts_visibly(text: str) -> str:
    """Far cheaper than trimming, which most values do not need."""
    return f"{text} >= '!' and {text} < '~'"


def _unless_blank(text: str) -> str:
    return f"case when {_starts_visibly(text)} then {text} when {forms.trimmed(text)} <> '' then {text} end"


def _trimmed(text: str) -> str:
    return f"if({_starts_visibly(text)} and {_starts_visibly(f'{text}[-1]')}, {text}, {forms.trimmed(text)})"


def _time_fault(feed: Feed) -> str:
    return f"""case
        when {forms.is_in_other_order("start_time", feed.date_order)} then '{OTHER_DATE_ORDER[feed.date_order]}'
        when {forms.matches(forms.trimmed("start_time"), forms.TWO_DIGIT_YEAR)} then 'two-digit year: write all four'
        when other_time.clock is not null and not {_names_its_day(feed)} then 'date with no time of day'
        else 'unreadable time'
    end"""


def _duration_fault() -> str:
    text = forms.trimmed("duration_seconds")
    return f"""case
        when {forms.matches(text, forms.SCIENTIFIC)} then 'duration in scientific notation'
        when {forms.matches(text, forms.AMBIGUOUS_NUMBER)} then 'ambiguous duration: set decimal_mark in feed.yml'
        else 'unreadable duration'
    end"""
