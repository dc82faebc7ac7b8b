"""Stops a file whose dates are in the other order than its feed's, before 1/7 is billed in the wrong month."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from typing import NamedTuple

import pyarrow as pa

from access_rating.errors import InputError
from access_rating.intake.calls.mapping.value_queries import OTHER_DATE_ORDER
from access_rating.intake.values.forms import NUMERIC_DATE, DateOrder
from access_rating.storage.database import Connection

_LEAST_ROWS_TO_OUTVOTE_ONE = 5
_DAYS_IN_A_MONTH = 31


class _WrittenDate(NamedTuple):
    text: str
    rows: int
    first_line: int
    as_feed_says: date | None
    swapped: date | None


def check_date_order(connection: Connection, times: Iterable[pa.RecordBatch], order: DateOrder, label: str) -> None:
    """`times` has the line_number of each of a file's calls, and its start as `written`."""
    query = f"""
        select regexp_extract(written, '^\\s*({NUMERIC_DATE})', ['text', 'a', 'mark', 'b', 'year']),
            count(*), min(line_number)
        from written_times where written is not null group by all
    """
    counts = [row for batch in times for row in connection.register("written_times", batch).sql(query).fetchall()]
    dates = [_read(written, rows, line, order) for written, rows, line in counts if written["text"]]
    against = [each for each in dates if each.swapped and not each.as_feed_says]
    either = [each for each in dates if each.swapped and each.as_feed_says]
    rows_for = sum(each.rows for each in dates if each.as_feed_says and not each.swapped)
    if either and sum(each.rows for each in against) > rows_for and not _is_lone_slip(against, either):
        first = min(against, key=lambda each: each.first_line)
        other_order = "dmy" if order == "mdy" else "mdy"
        raise InputError(
            f'{label}, row {first.first_line}: "{first.text}" is a {OTHER_DATE_ORDER[order]} '
            f"(date_order: {other_order}), or correct the date. Otherwise {either[0].text} might get the wrong month"
        )


def _read(written: dict[str, str], rows: int, line: int, order: DateOrder) -> _WrittenDate:
    year, a, b = int(written["year"]), int(written["a"]), int(written["b"])
    month_first, day_first = None if written["mark"] == "." else _date(year, a, b), _date(year, b, a)
    readings = (month_first, day_first) if order == "mdy" else (day_first, month_first)
    return _WrittenDate(written["text"], rows, line, *readings)


def _date(year: int, month: int, day: int) -> date | None:
    with suppress(ValueError):
        return date(year, month, day)
    return None


def _is_lone_slip(against: list[_WrittenDate], either: list[_WrittenDate]) -> bool:
    """One contrary row is a slip if believing it would scatter the file's other calls over the year."""
    if sum(each.rows for each in against) > 1 or sum(each.rows for each in either) < _LEAST_ROWS_TO_OUTVOTE_ONE:
        return False
    as_feed_says = [each.as_feed_says for each in either if each.as_feed_says]
    swapped = [each.swapped for each in against + either if each.swapped]
    return (max(swapped) - min(swapped)).days > (max(as_feed_says) - min(as_feed_says)).days + _DAYS_IN_A_MONTH
