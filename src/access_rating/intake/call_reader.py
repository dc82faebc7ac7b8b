"""Reads one call file into one Parquet file of typed calls."""

import shutil
from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import duckdb

from access_rating.errors import InputError
from access_rating.intake.canonical import NOT_CANONICAL, canonical_calls_query, has_canonical_codes, may_be_canonical
from access_rating.intake.conversion import CALL_COLUMNS, typed_calls_query
from access_rating.intake.database import Connection, can_name, exact_path, literal, write_parquet
from access_rating.intake.date_order import check_date_order
from access_rating.intake.decoding import Container, container_of, unpack_gzip
from access_rating.intake.emi_files import emi_records
from access_rating.intake.feeds import Feed
from access_rating.intake.headers import excerpt
from access_rating.intake.parquet_files import check_parquet, parquet_records
from access_rating.intake.records import Records
from access_rating.intake.scanning import Scan, scan
from access_rating.intake.sheets import open_sheets
from access_rating.intake.standard_files import standard_records
from access_rating.intake.suggestions import likely_format
from access_rating.intake.switch_logs import switch_records

# A small dictionary is given up early on columns of phone numbers, where it only costs time. Small row groups stay in
# the processor's cache.
_PARQUET_OPTIONS = """
    format parquet, parquet_version v2, compression snappy, row_group_size 30720, dictionary_size_limit 512,
    write_bloom_filter false
"""


class Day(NamedTuple):
    clock_date: str | None
    is_utc: bool
    records: int


class _Tally(NamedTuple):
    days: list[Day]
    readable: int
    not_canonical: int
    without_time_or_duration: int


@dataclass(frozen=True)
class _Source:
    path: Path
    label: str
    feed: Feed
    container: Container
    clean_lines: int | None


def read_call_file(
    connection: Connection, path: Path, label: str, feed: Feed, scanned: Scan, scratch: Path, target: Path
) -> list[Day]:
    source = _prepare(path, label, feed, scanned, scratch)
    calls = f"read_parquet({exact_path(target)})"
    with closing(_ways_to_read(connection, source, scratch)) as ways:
        tally = next(filter(None, (_convert(connection, source, records, target, calls) for records in ways)), None)
    if tally is None:
        write_parquet(connection, CALL_COLUMNS, [], scratch, target)
        return []
    if tally.not_canonical:
        check_date_order(connection, calls, feed.date_order, label)
    if tally.days and not tally.readable:
        raise _nothing_readable(connection, source, calls)
    return tally.days


def _prepare(path: Path, label: str, feed: Feed, scanned: Scan, scratch: Path) -> _Source:
    if container_of(path, label) is Container.GZIP:
        unpack_gzip(path, label, scratch / "unpacked")
        path = scratch / "unpacked"
        scanned = scan(path, label)
    elif not can_name(path):
        path = Path(shutil.copyfile(path, scratch / "renamed"))
    return _Source(path, label, feed, container_of(path, label), scanned.lines)


def _ways_to_read(connection: Connection, source: _Source, scratch: Path) -> Generator[Records, None, None]:
    """Fastest first. A blank file has none."""
    path, label, feed = source.path, source.label, source.feed
    if source.container is Container.PARQUET:
        yield from parquet_records(connection, path, label, feed)
    elif feed.format == "emi":
        if source.container is not Container.TEXT:
            raise InputError(f"{label}: an EMI file must be text, and this is {source.container.value}")
        yield from emi_records(path, label, feed, scratch)
    else:
        find_records = standard_records if feed.format == "standard" else switch_records
        with open_sheets(path, label) as sheets:
            yield from find_records(sheets, path, label, feed, source.clean_lines, scratch)


def _convert(connection: Connection, source: _Source, records: Records, target: Path, calls: str) -> _Tally | None:
    """None if the file was presumed clean and is not."""
    is_presumed_clean = records.expected_rows is not None
    try:
        if not _wrote_canonical(connection, records, source.feed, target, calls):
            _write(connection, typed_calls_query(records, source.feed), target)
    except (duckdb.Error, UnicodeDecodeError) as error:  # DuckDB may cut a character in two as it quotes a bad line.
        if is_presumed_clean and isinstance(error, duckdb.InvalidInputException | UnicodeDecodeError):
            return None
        if source.container is Container.PARQUET:
            check_parquet(connection, source.path, source.label)
        raise
    tally = _tally(connection, calls)
    # A row with neither time nor duration may be an empty row or a repeated header, which the splitter knows.
    is_clean = sum(day.records for day in tally.days) == records.expected_rows and not tally.without_time_or_duration
    return None if is_presumed_clean and not is_clean else tally


def _wrote_canonical(connection: Connection, records: Records, feed: Feed, target: Path, calls: str) -> bool:
    if not may_be_canonical(records, feed):
        return False
    try:
        _write(connection, canonical_calls_query(records, feed), target)
    except duckdb.InvalidInputException as error:
        if NOT_CANONICAL not in str(error):
            raise
        return False
    return has_canonical_codes(connection, calls)


def _write(connection: Connection, query: str, target: Path) -> None:
    target.unlink(missing_ok=True)
    connection.execute(f"copy ({query}) to {literal(target)} ({_PARQUET_OPTIONS})")


def _tally(connection: Connection, calls: str) -> _Tally:
    rows = connection.execute(f"""
        select
            clock_date::varchar, is_utc, records, records - unreadable, not_canonical,
            if(clock_date is null, records - timed, 0)
        from (
            select
                started_at::date as clock_date, is_utc, count(*) as records, count(unreadable_reason) as unreadable,
                count(as_written) as not_canonical, count(duration_seconds) as timed
            from {calls}
            group by all
        )
        order by all
    """).fetchall()
    return _Tally([Day(*row[:3]) for row in rows], *(sum(row[at] for row in rows) for at in (3, 4, 5)))


def _nothing_readable(connection: Connection, source: _Source, calls: str) -> InputError:
    first = f"select line_number, unreadable_reason, as_written from {calls} order by line_number limit 1"
    line, reason, written = connection.execute(first).fetchall()[0]
    message = f"{source.label}: not one row can be read. Row {line}: {reason} [{excerpt(written)}]"
    if source.container is not Container.PARQUET:
        with open_sheets(source.path, source.label) as sheets:
            likely = likely_format(sheets)
        if likely not in (None, source.feed.format):
            message += f"\nIt looks like the format {likely}, and its feed's is {source.feed.format}."
    return InputError(message)
