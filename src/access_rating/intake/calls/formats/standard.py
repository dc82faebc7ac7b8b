"""Finds the records of a standard call file: delimited text or a workbook, with a header."""

from collections.abc import Generator, Iterator
from pathlib import Path

from access_rating.errors import InputError
from access_rating.intake.calls.feeds import Feed, required_columns
from access_rating.intake.calls.field_names import STANDARD_FIELDS
from access_rating.intake.calls.formats.interface import Source
from access_rating.intake.calls.formats.parquet import parquet_records
from access_rating.intake.calls.formats.unquoted_text import UnquotedText
from access_rating.intake.calls.suggestions import suggest_feed
from access_rating.intake.calls.text_records import Records, clean_text_query, split_rows_query
from access_rating.intake.tables.decoding import Container
from access_rating.intake.tables.headers import ExpectedColumns, NoHeaderError, find_table, name_key, nearest
from access_rating.intake.tables.scanning import CleanText
from access_rating.intake.tables.sheets import Sheet, open_sheets
from access_rating.intake.tables.splitting import Row
from access_rating.intake.values.forms import decimal_mark_of

_MAPPING_HINT = "If its headers have other names, map them under columns in a feed.yml beside it."


def expected_columns(feed: Feed) -> ExpectedColumns:
    mapped = {name_key(header) for header in feed.columns.values() if header}
    own = {name: name for name in STANDARD_FIELDS if name_key(name) not in mapped or name in required_columns(feed)}
    headers = {name: header for name, header in (own | feed.columns).items() if header}
    return ExpectedColumns(headers, required_columns(feed), nearest)


def standard_records(
    sheets: list[Sheet], path: Path, label: str, feed: Feed, clean_text: CleanText | None, scratch: Path
) -> Iterator[Records]:
    """The ways to read the file, fastest first."""
    try:
        table = find_table(sheets, expected_columns(feed), label)
    except NoHeaderError as error:
        raise InputError(suggest_feed(sheets, label) or f"{error}\n{_MAPPING_HINT}") from error
    if table is None:
        return
    places = {name: table.positions.get(name) for name in STANDARD_FIELDS}
    header, delimiter = table.header, table.sheet.delimiter
    durations = table.sheet.sample(table.positions["duration_seconds"])
    mark = feed.decimal_mark or decimal_mark_of(delimiter, durations)
    # Where several widths are right, the splitter judges a line by its neighbour.
    if delimiter and clean_text and not clean_text.has_quotes and delimiter.isascii() and len(table.widths) == 1:
        yield Records(UnquotedText(path, delimiter, table).batches(), mark)
    elif delimiter and clean_text:
        query = clean_text_query(path, delimiter, table.first_line, len(header.cells), places)
        yield Records(query, mark, expected_rows=clean_text.lines - table.first_line + 1)
    wanted = list(places.values())
    rows = (
        row if row.fault else Row(row.line, ["" if at is None else row.cells[at] for at in wanted], "")
        for row in table.rows()
    )
    yield Records(split_rows_query(rows, STANDARD_FIELDS, scratch), mark)


def read(source: Source) -> Generator[Records, None, None]:
    path, label, feed = source.path, source.label, source.feed
    if source.container is Container.PARQUET:
        yield from parquet_records(source.connection, path, label, feed, expected_columns(feed))
        return
    with open_sheets(path, label) as sheets:
        yield from standard_records(sheets, path, label, feed, source.clean_text, source.scratch)
