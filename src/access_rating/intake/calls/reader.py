"""Reads one call file into one Parquet file of typed calls."""

import shutil
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from access_rating.errors import InputError
from access_rating.intake.calls.conversion import Converter
from access_rating.intake.calls.date_order import check_date_order
from access_rating.intake.calls.feeds import Feed
from access_rating.intake.calls.formats.interface import Source
from access_rating.intake.calls.formats.parquet import check_parquet
from access_rating.intake.calls.formats.registry import FORMATS
from access_rating.intake.calls.schema import calls_writer
from access_rating.intake.calls.suggestions import likely_format
from access_rating.intake.calls.tally import Day, Tally
from access_rating.intake.calls.text_records import READ_ERRORS, NotCleanError, Records
from access_rating.intake.tables.decoding import Container, container_of, unpack_gzip
from access_rating.intake.tables.headers import excerpt
from access_rating.intake.tables.scanning import Scan, scan
from access_rating.intake.tables.sheets import open_sheets
from access_rating.intake.values.distinct_texts import DistinctTexts
from access_rating.storage.database import Connection, can_name, exact_path


@dataclass(frozen=True)
class CallReader:
    connection: Connection
    spellings: DistinctTexts
    scratch: Path

    def read(self, path: Path, label: str, feed: Feed, scanned: Scan, target: Path) -> list[Day]:
        source = self._prepare(path, label, feed, scanned)
        with closing(FORMATS[feed.format](source)) as ways:
            tally = next(filter(None, (self._convert(source, records, target) for records in ways)), None)
        if tally is None:
            calls_writer(target).close()
            return []
        calls = f"read_parquet({exact_path(target)})"
        if tally.without_time:
            check_date_order(self.connection, calls, feed.date_order, label)
        if tally.records and not tally.readable:
            raise self._nothing_readable(source, calls)
        return tally.days

    def _prepare(self, path: Path, label: str, feed: Feed, scanned: Scan) -> Source:
        if container_of(path, label) is Container.GZIP:
            unpack_gzip(path, label, self.scratch / "unpacked")
            path = self.scratch / "unpacked"
            scanned = scan(path, label)
        elif not can_name(path):
            path = Path(shutil.copyfile(path, self.scratch / "renamed"))
        return Source(path, label, feed, container_of(path, label), scanned.clean_text, self.connection, self.scratch)

    def _convert(self, source: Source, records: Records, target: Path) -> Tally | None:
        """None if the file was presumed clean and is not."""
        converter, tally = Converter(self.connection, self.spellings, source.feed, records.decimal_mark), Tally()
        try:
            with calls_writer(target) as writer, closing(records.batches(self.connection)) as batches:
                for batch in batches:
                    calls = converter.typed_calls(batch)
                    tally.add(calls)
                    writer.write_batch(calls)
        except NotCleanError:
            return None
        except READ_ERRORS:
            if source.container is Container.PARQUET:
                check_parquet(self.connection, source.path, source.label)
            raise
        # A row with neither time nor duration may be an empty row or a repeated header, which the splitter knows.
        is_clean = tally.records == records.expected_rows and not tally.without_time_or_duration
        return tally if is_clean or records.expected_rows is None else None

    def _nothing_readable(self, source: Source, calls: str) -> InputError:
        first = f"select line_number, unreadable_reason, as_written from {calls} order by line_number limit 1"
        line, reason, written = self.connection.execute(first).fetchall()[0]
        message = f"{source.label}: not one row can be read. Row {line}: {reason} [{excerpt(written)}]"
        if source.container is not Container.PARQUET:
            with open_sheets(source.path, source.label) as sheets:
                likely = likely_format(sheets)
            if likely not in (None, source.feed.format):
                message += f"\nIt looks like the format {likely}, and its feed's is {source.feed.format}."
        return InputError(message)
