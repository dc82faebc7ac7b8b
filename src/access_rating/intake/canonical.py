"""The fast path: types a standard file whose every value is canonical, faster than conversion.py.

It knows no saved form. It gives up at the first value that would need one, and the file is then read in full.
"""

from access_rating.intake import forms
from access_rating.intake.database import Connection, literal
from access_rating.intake.feeds import Feed
from access_rating.intake.records import Records

NOT_CANONICAL = "not canonical"

_ENDS_IN_A_SPACE = " or ".join(f"suffix(record_id, {literal(space)})" for space in forms.SPACES if space.isascii())
_IS_CANONICAL = f"""
    {forms.in_known_years("started_at")}
    and seconds is not null
    and not (contains(duration_seconds, 'e') or contains(duration_seconds, 'E') or contains(duration_seconds, '_'))
    and (direction = 'terminating' or direction = 'originating')
    and strlen(cic) = 4
    and (end_office < 'a' or end_office is null)
    and (end_user_ip = 'false' or end_user_ip = 'true' or end_user_ip is null)
    and (routing = 'tandem' or routing = 'direct' or routing is null)
    and (
        record_id is null
        or (record_id >= '!' and strlen(record_id) = length(record_id) and not ({_ENDS_IN_A_SPACE}))
    )
"""


def may_be_canonical(records: Records, feed: Feed) -> bool:
    return records.is_whole and records.decimal_mark == "." and feed.time_zone in (None, "UTC")


def canonical_calls_query(records: Records, feed: Feed) -> str:
    """Fails with NOT_CANONICAL at the first other row. `has_canonical_codes` must follow it."""
    return f"""
        select
            if({_IS_CANONICAL}, line_number, error('{NOT_CANONICAL}')) as line_number,
            started_at,
            {"true" if feed.time_zone else "strlen(start_time) = 20"} as is_utc,
            seconds as duration_seconds,
            direction,
            cic,
            coalesce(end_office, upper({literal(feed.end_office or None)})) as end_office,
            calling_number,
            called_number,
            record_id,
            charge_number,
            jip,
            end_user_ip = 'true' as end_user_ip,
            routing,
            null::varchar as unbillable_reason,
            null::varchar as unreadable_reason,
            null::varchar as as_written
        from (
            select
                *,
                case strlen(start_time)
                    when 19 then try_strptime(start_time, '%Y-%m-%d %H:%M:%S')
                    when 20 then try_strptime(start_time, '%Y-%m-%dT%H:%M:%SZ')
                end as started_at,
                try_cast(duration_seconds as decimal(18, 6)) as seconds
            from ({records.query})
        )
    """


def has_canonical_codes(connection: Connection, calls: str) -> bool:
    """A file has few CICs and offices, so these are checked afterwards, once each."""
    [(is_canonical,)] = connection.execute(f"""
        select coalesce(bool_and(
            {forms.matches("cic", "[0-9]{4}")} and end_office is not distinct from upper({forms.trimmed("end_office")})
        ), true)
        from (select distinct cic, end_office from {calls})
    """).fetchall()
    return bool(is_canonical)
