"""Reads one call file into one Parquet file of typed calls."""

import re
import shutil
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from access_rating.errors import InputError
from access_rating.intake.calls.date_order import check_date_order
from access_rating.intake.calls.feeds.columns import Needs
from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.calls.formats.interface import FieldTable, Source
from access_rating.intake.calls.formats.registry import FORMATS
from access_rating.intake.calls.mapping.converter import Converter
from access_rating.intake.calls.mapping.value_reader import ValueReader
from access_rating.intake.calls.schema import as_calls, calls_writer
from access_rating.intake.calls.suggestions import advice_for_no_header, likely_format
from access_rating.intake.calls.tally import Day, Tally
from access_rating.intake.tables.arrow_splitting import NotCleanError
from access_rating.intake.tables.decoding import Container, container_of, unpack_gzip
from access_rating.intake.tables.headers import NoHeaderError, excerpt
from access_rating.intake.tables.scanning import Scan, scan
from access_rating.intake.values.distinct_texts import DistinctTexts
from access_rating.intake.values.forms import decimal_mark_of
from access_rating.storage.database import Connection, can_name, exact_path

_WORDS_FOR_A_UNIT = {
    **dict.fromkeys(("min", "mins", "minutes", "mou"), "minutes"),
    **dict.fromkeys(("ms", "msec", "millis", "milliseconds"), "milliseconds"),
}


@dataclass(frozen=True)
class CallReader:
    connection: Connection
    known: DistinctTexts
    scratch: Path

    def source(self, path: Path, label: str, feed: Feed, scanned: Scan) -> Source:
        if container_of(path, label) is Container.GZIP:
            unpack_gzip(path, label, self.scratch / "unpacked")
            path = self.scratch / "unpacked"
            scanned = scan(path, label)
        elif not can_name(path):
            path = Path(shutil.copyfile(path, self.scratch / "renamed"))
        return Source(path, label, feed, container_of(path, label), scanned.is_clean_text, self.connection)

    def read(self, source: Source, target: Path) -> list[Day]:
        try:
            tally = self._convert(source, target)
        except NotCleanError:
            tally = self._convert(replace(source, is_clean_text=False), target)
        except NoHeaderError as error:
            raise InputError(advice_for_no_header(source, str(error))) from error
        calls = f"read_parquet({exact_path(target)})"
        if tally.without_time and not source.feed.time_format:
            check_date_order(self.connection, calls, source.feed.date_order, source.label)
        if tally.records and not tally.readable:
            raise self._nothing_readable(source, calls)
        return tally.days

    def _convert(self, source: Source, target: Path) -> Tally:
        needs, tally = FORMATS[source.feed.format].needs(source.feed), Tally()
        with FORMATS[source.feed.format].open(source, needs) as table, calls_writer(target) as writer:
            if table is None:
                return tally
            converter = self._converter(source, needs, table)
            with closing(table.batches()) as batches:
                for batch in batches:
                    calls = as_calls(converter.typed_calls(batch), tally.records + 1)
                    tally.add(calls)
                    writer.write_batch(calls)
        return tally

    def _converter(self, source: Source, needs: Needs, table: FieldTable) -> Converter:
        feed = source.feed
        columns = {name: fields for name, fields in needs.columns.items() if set(fields) <= table.found.keys()}
        durations = columns.get("duration_seconds", ())
        for field in () if feed.duration_unit else durations:
            _check_unit(field, table.found[field], source.label)
        # Only a file with another delimiter than a comma can have a comma for its decimal mark.
        has_choice = durations and not feed.decimal_mark and table.delimiter not in (None, ",")
        examples = table.examples().get(table.found[durations[0]], []) if has_choice else []
        mark = feed.decimal_mark or decimal_mark_of(table.delimiter, examples)
        reader = ValueReader(self.connection, self.known, feed, mark, source.has_typed_cells)
        return Converter(reader, FORMATS[feed.format], columns)

    def _nothing_readable(self, source: Source, calls: str) -> InputError:
        first = f"select line_number, unreadable_reason, as_written from {calls} order by line_number limit 1"
        line, reason, written = self.connection.execute(first).fetchall()[0]
        message = f"{source.label}: not one row can be read. Row {line}: {reason} [{excerpt(written)}]"
        if (likely := likely_format(source)) not in (None, source.feed.format):
            message += f"\nIt looks like the format {likely}, and its feed's is {source.feed.format}."
        return InputError(message)


def _check_unit(field: str, header: str, label: str) -> None:
    """Minutes taken for seconds would bill a sixtieth of the usage, and look like any other file."""
    spellings = f"{field} {header}"
    words = re.findall(r"[A-Za-z]+", spellings) + re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+", spellings)
    if unit := next(filter(None, (_WORDS_FOR_A_UNIT.get(word.lower()) for word in words)), None):
        raise InputError(
            f'{label}: the duration is in the column "{excerpt(header)}", which may not hold seconds. '
            f"Say what it holds in feed.yml, as in duration_unit: {unit}"
        )
