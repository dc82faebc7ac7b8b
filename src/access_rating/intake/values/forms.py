"""The forms in which people write values, as SQL over text. Seeds and calls share them.

Each function takes SQL and gives SQL, which is null where the text is not of that form. A pattern guards every
cast, because DuckDB's casts also accept 'infinity', '1e3' and '1_000', and drop a time's offset.
"""

import re
from collections.abc import Iterable, Mapping
from typing import Literal

from access_rating.storage.database import literal

DateOrder = Literal["mdy", "dmy"]
DecimalMark = Literal[".", ","]

DIRECTIONS = {"originating": ("o", "orig"), "terminating": ("t", "term")}
ROUTINGS = {"tandem": (), "direct": ()}
SERVICES = {**DIRECTIONS, "toll_free": ("tollfree",)}
BOOLEANS = {"true": ("t", "yes", "y", "1", "1.0"), "false": ("f", "no", "n", "0", "0.0")}

SPACES = " \t\r\n\u00a0\u202f\u200b\ufeff"

SCIENTIFIC = r"[+-]?\d*[.,]?\d+[eE][+-]?\d+"
# How the accounting format of a spreadsheet shows 0.
ACCOUNTING_ZERO = r"\$[ \xa0]*-|-[ \xa0]*\$"
# 1,200 and 1.200 are 1200 under one decimal mark and 1.2 under the other.
AMBIGUOUS_NUMBER = r"[+-]?[1-9]\d{0,2}[.,]\d{3}"
NUMERIC_DATE = r"(\d{1,2})([-/.])(\d{1,2})[-/.](\d{4})"
TWO_DIGIT_YEAR = r"\d{1,2}[-/. ](\d{1,2}|[A-Za-z]{3,9})[-/. ]\d{2}(\D.*)?"
UNIX_SECONDS = r"\d{9,10}(\.\d+)?"

_DATE = (
    r"\d{4}[-/.]\d{1,2}[-/.]\d{1,2}|\d{1,2}[-/.]\d{1,2}[-/.]\d{4}|\d{8}"
    r"|\d{1,2}[-/ ]?[A-Z]{3,9}[-/ ,]*\d{4}|[A-Z]{3,9}\.? \d{1,2},? \d{4}"
)
# Dates with dots are day-first wherever they are used, so a month-first feed must not take them.
_NUMERIC_FORMATS = {"mdy": ["%m/%d/%Y", "%m-%d-%Y"], "dmy": ["%d/%m/%Y", "%d-%m-%Y", "%d.%m.%Y"]}
_CLOCK = r"(?:T|,? +)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? *(?:([AP])\.?M\.?)?"
_OFFSET = r"(Z|UTC|GMT)? ?(?:([+-])(0\d|1[0-4]):?([0-5]\d)?)?"
_MOMENT_PARTS = ["day", "hour", "minute", "second", "fraction", "half", "utc", "sign", "offset_hour", "offset_minute"]


def let(name: str, value: str, body: str) -> str:
    """Works a value out once. Inside a CASE, only the rows that reach it pay for it."""
    return f"list_transform([{value}], lambda {name}: {body})[1]"


def matches(text: str, pattern: str) -> str:
    return f"regexp_full_match({text}, {literal(pattern)})"


def trimmed(text: str) -> str:
    return f"nullif(trim({text}, '{SPACES}'), '')"


def word(text: str) -> str:
    return f"regexp_replace(lower({trimmed(text)}), '[{SPACES}]+', '_', 'g')"


def choice(text: str, spellings: Mapping[str, Iterable[str]]) -> str:
    branches = " ".join(
        f"when spelt in ({', '.join(map(literal, (meaning, *others)))}) then {literal(meaning)}"
        for meaning, others in spellings.items()
    )
    return let("spelt", f"replace(lower({trimmed(text)}), '-', '_')", f"case {branches} end")


def direction_of(text: str | None) -> str | None:
    """For a feed's own words, so not SQL."""
    return next((word for word, others in DIRECTIONS.items() if (text or "").lower() in (word, *others)), None)


def cic(text: str) -> str:
    """Four digits, even after a spreadsheet. Any other code is in upper case."""
    digits = literal(r"""^(?:'|=")?0*(\d{1,4})(?:[.,]0+)?"?$""")
    padded = f"lpad(nullif(regexp_extract(code, {digits}, 1), ''), 4, '0')"
    return let("code", trimmed(text), f"coalesce({padded}, upper(code))")


def number(text: str, decimal_mark: str) -> str:
    """Trimmed text as a plain decimal. With a null mark either will do, unless the value depends on which."""
    with_point, with_comma = _number_pattern(mark=".", group=","), _number_pattern(mark=",", group=".")
    return f"""case
        when {decimal_mark} is null and {matches(text, AMBIGUOUS_NUMBER)} then null
        when {decimal_mark} is distinct from ',' and {matches(text, with_point)}
            then regexp_replace({text}, '[^0-9.-]', '', 'g')
        when {decimal_mark} is distinct from '.' and {matches(text, with_comma)}
            then replace(regexp_replace({text}, '[^0-9,-]', '', 'g'), ',', '.')
    end"""


def _number_pattern(mark: str, group: str) -> str:
    whole = rf"[1-9]\d{{0,2}}(?:[{group} '\x{{a0}}\x{{202f}}]\d{{3}})+|\d+"
    return rf"[+-]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)"


def decimal_mark_of(delimiter: str | None, numbers: Iterable[str]) -> DecimalMark | None:
    """The mark that a file's own numbers show. None if it has semicolons and they leave the question open."""
    if delimiter in (None, ","):
        return "."
    shown = set()
    for text in numbers:
        digits = text.strip(f"{SPACES}$%")
        last_mark = re.fullmatch(r"[-+\d.,: ]*([.,])\d+", digits)
        if last_mark and digits.count(last_mark[1]) == 1 and not re.fullmatch(AMBIGUOUS_NUMBER, digits):
            shown.add(last_mark[1])
    if shown == {","}:
        return ","
    return "." if shown == {"."} or (delimiter != ";" and not shown) else None


def moment(text: str, date_order: DateOrder) -> str:
    """A struct: `clock`, as written; `offset_minutes`, null if none is written; and `has_time`."""
    day = f"""case
        when regexp_matches(part.day, '[A-Z]') then try_strptime(
            trim(regexp_replace(regexp_replace(part.day, '([A-Z]+)', ' \\1 '), '[-/., ]+', ' ', 'g')),
            ['%d %b %Y', '%d %B %Y', '%b %d %Y', '%B %d %Y']
        )
        when regexp_matches(part.day, '^\\d{{4}}')
            then try_strptime(part.day, ['%Y-%m-%d', '%Y/%m/%d', '%Y.%m.%d', '%Y%m%d'])
        else try_strptime(part.day, {_NUMERIC_FORMATS[date_order]})
    end"""
    hour = """case
        when part.hour = '' then 0
        when part.minute > '59' or part.second > '59' then null
        when part.half = '' and part.hour::int < 24 then part.hour::int
        when part.half <> '' and part.hour::int between 1 and 12 then part.hour::int % 12 + if(part.half = 'P', 12, 0)
    end"""
    from_parts = f"""{{
        clock: {day} + to_microseconds(
            (({hour}) * 3600 + ('0' || part.minute)::int * 60 + ('0' || part.second)::bigint) * 1000000
            + rpad(part.fraction, 6, '0')::int
        ),
        offset_minutes: case
            when part.sign <> ''
                then if(part.sign = '-', -1, 1) * (part.offset_hour::int * 60 + ('0' || part.offset_minute)::int)
            when part.utc <> '' then 0
        end,
        has_time: part.hour <> ''
    }}"""
    with_colons = r"regexp_replace(stamp, '^(\d{8})[T ]?(\d\d)(\d\d)(\d\d)', '\1T\2:\3:\4')"
    parts = f"regexp_extract({with_colons}, '^({_DATE})(?:{_CLOCK} *{_OFFSET})?$', {_MOMENT_PARTS})"
    return let(
        "stamp",
        f"upper(regexp_replace({trimmed(text)}, '[{SPACES}]+', ' ', 'g'))",
        f"""case
            when {matches("stamp", UNIX_SECONDS)} then {{
                clock: make_timestamp((stamp::decimal(18, 6) * 1000000::decimal(19, 0))::bigint),
                offset_minutes: 0,
                has_time: true
            }}
            else {let("part", parts, from_parts)}
        end""",
    )


def in_known_years(timestamp: str) -> str:
    return f"{timestamp} between timestamp '1900-01-01' and timestamp '9999-12-30'"


def is_in_other_order(text: str, date_order: DateOrder) -> str:
    """For a date that could not be read: whether it could be with day and month swapped."""
    own, swapped = _NUMERIC_FORMATS[date_order], _NUMERIC_FORMATS["dmy" if date_order == "mdy" else "mdy"]
    return let(
        "written_day",
        f"regexp_extract({trimmed(text)}, '^{NUMERIC_DATE}')",
        f"try_strptime(written_day, {swapped}) is not null and try_strptime(written_day, {own}) is null",
    )
