"""What the text of each call field means, as SQL.

Each query reads a table `spellings`, of distinct texts in a column `written`, and gives a row for each: its `value`;
its `fault`, if that makes the record unreadable; and `is_plain`, if printing the value would give the text back.
"""

from collections.abc import Iterable, Mapping

from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.values import forms
from access_rating.intake.values.durations import MINUTES_AND_SECONDS, DurationUnit, duration
from access_rating.intake.values.forms import DecimalMark
from access_rating.intake.values.time_patterns import patterned_moment
from access_rating.storage.database import literal

OTHER_DATE_ORDER = {
    "mdy": "day-first date in a month-first feed: set date_order in feed.yml",
    "dmy": "month-first date in a day-first feed: set date_order in feed.yml",
}
NEEDS_CLOCK_UNIT = "unreadable duration: if it is minutes and seconds, set duration_unit: mm:ss in feed.yml"

_TRIMMED = forms.trimmed("written")


def time_query(feed: Feed) -> str:
    """The value is in UTC if it `has_offset`. Plain forms come first, so that only the rest pay for patterns."""
    # A date alone is a day at the end office. In a feed's own zone it could be either of two.
    names_its_day = "other.has_time" if feed.time_zone else "true"
    return f"""
        with plain as (
            select
                written,
                case
                    when written like '____-__-__ __:__:__' then try_strptime(written, '%Y-%m-%d %H:%M:%S')
                    when written like '____-__-__T__:__:__Z' then try_strptime(written, '%Y-%m-%dT%H:%M:%SZ')
                end as plain_clock
            from spellings
        ),

        other_forms as (
            select *, case when plain_clock is null then {forms.moment("written", feed.date_order)} end as other
            from plain
        ),

        clocks as (
            select
                *,
                coalesce(plain_clock, case when {names_its_day} then other.clock end) as clock,
                case when plain_clock is null then other.offset_minutes when strlen(written) = 20 then 0 end
                    as offset_minutes
            from other_forms
        )

        select
            case
                when not {forms.in_known_years("clock")} then null
                when offset_minutes <> 0 then clock - to_minutes(offset_minutes)
                else clock
            end as value,
            case
                when value is not null then null
                when {forms.is_in_other_order("written", feed.date_order)} then '{OTHER_DATE_ORDER[feed.date_order]}'
                when {forms.matches(_TRIMMED, forms.TWO_DIGIT_YEAR)} then 'two-digit year: write all four'
                when other.clock is not null and not {names_its_day} then 'date with no time of day'
                else 'unreadable time'
            end as fault,
            value is not null and offset_minutes is not null as has_offset,
            value is not null and plain_clock is not null and (has_offset or {feed.time_zone in (None, "UTC")})
                as is_plain
        from clocks
    """


def patterned_time_query(pattern: str, *, needs_time_of_day: bool) -> str:
    """With the columns of `time_query`."""
    moment = patterned_moment("written", pattern)
    if needs_time_of_day and not moment.has_time:
        clock, fault = "null::timestamp", "date with no time of day"
    else:
        clock, fault = moment.clock, "unreadable time"
    return f"""
        select
            case when {forms.in_known_years("clock")} then clock end as value,
            case when value is null then '{fault}' end as fault,
            value is not null and {moment.has_offset} as has_offset,
            false as is_plain
        from (select {clock} as clock from spellings)
    """


def duration_query(decimal_mark: DecimalMark | None, unit: DurationUnit) -> str:
    plain = r"(0|[1-9]\d{0,11})" + (r"(\.\d{0,5}[1-9])?" if decimal_mark == "." else "")
    is_plain = f"coalesce({forms.matches('written', plain)}, false)" if unit == "seconds" else "false"
    return _query(
        f"if({is_plain}, written::decimal(18, 6), {duration('written', literal(decimal_mark), unit)})",
        is_plain=is_plain,
        fault=f"""case
            when {forms.matches(_TRIMMED, forms.SCIENTIFIC)} then 'duration in scientific notation'
            when {forms.matches(_TRIMMED, forms.AMBIGUOUS_NUMBER)}
                then 'ambiguous duration: set decimal_mark in feed.yml'
            when {forms.matches(_TRIMMED, MINUTES_AND_SECONDS)} then '{NEEDS_CLOCK_UNIT}'
            else 'unreadable duration'
        end""",
    )


def direction_query() -> str:
    return _query(forms.choice("written", forms.DIRECTIONS), fault="'unreadable direction'")


def optional_word_query(field: str, spellings: Mapping[str, Iterable[str]]) -> str:
    return _query(forms.choice("written", spellings), fault=f"if({_TRIMMED} is null, null, 'unreadable {field}')")


def cic_query() -> str:
    return _query(forms.cic("written"))


def office_query(feed: Feed) -> str:
    office = f"upper({_TRIMMED})"
    return _query(
        f"coalesce({office}, upper({literal(feed.end_office or None)}))",
        is_plain=f"{office} is not distinct from written",
    )


def _query(value: str, *, fault: str = "null::varchar", is_plain: str = "value is not distinct from written") -> str:
    """`fault` is the reason why a text has no value."""
    return f"""
        select value, case when value is null then {fault} end as fault, {is_plain} as is_plain
        from (select written, {value} as value from spellings)
    """
