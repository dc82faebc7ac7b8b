"""XML, in which the feed names the element that is one row."""

from collections.abc import Generator, Iterator
from contextlib import contextmanager
from itertools import islice

from access_rating.errors import InputError
from access_rating.intake.calls.feeds.columns import Needs
from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.calls.formats.interface import Examples, FieldBatch, FieldTable, Format, Source
from access_rating.intake.calls.formats.sheet_fields import about_rows
from access_rating.intake.tables.batches import as_batches
from access_rating.intake.tables.decoding import Container
from access_rating.intake.tables.splitting import CUT_SHORT, Row
from access_rating.intake.tables.xml_records import XmlRecord, likely_record, path_key, read_records

_RECORDS_SURVEYED = 1_000
_EXAMPLE_RECORDS = 100
_NUMBERS = ("calling_number", "called_number")


class Xml(Format):
    keys = ("record", "time_format", "duration_unit")

    def problems(self, feed: Feed) -> Iterator[str]:
        if not path_key(feed.record or ""):
            yield "record is missing: name the element that is one row, as in record: Call"

    @contextmanager
    def open(self, source: Source, needs: Needs) -> Iterator[FieldTable | None]:
        if source.container is not Container.TEXT:
            raise InputError(f"{source.label}: an XML file must be text, and this is {source.container.value}")
        record = source.feed.record or ""
        first = islice(read_records(source.path, source.label, record), _RECORDS_SURVEYED)
        seen = {path_key(path): path for each in first for path in each.fields}
        if not seen:
            # A file with no calls is fine, and a slip in the feed must not pass for one.
            if (likely := likely_record(source.path, source.label, 2)) and path_key(likely) != path_key(record):
                raise InputError(f"{source.label}: it has no element {record}, its feed's record. Is it {likely}?")
            yield None
            return
        found = _found(source, needs, seen)
        keys = list(dict.fromkeys(map(path_key, found)))

        def batches() -> Generator[FieldBatch, None, None]:
            rows = (_as_row(each, keys) for each in read_records(source.path, source.label, record))
            for cells in as_batches(rows, range(len(keys))):
                yield FieldBatch(about_rows(cells), {name: cells[str(keys.index(path_key(name)))] for name in found})

        yield FieldTable(found, batches, lambda: xml_examples(source, record))


def xml_examples(source: Source, record: str) -> Examples:
    records = list(islice(read_records(source.path, source.label, record), _EXAMPLE_RECORDS))
    paths = dict.fromkeys(path for each in records for path, value in each.fields.items() if value)
    return {path: [each.fields.get(path, "") for each in records] for path in paths}


def _found(source: Source, needs: Needs, seen: dict[str, str]) -> dict[str, str]:
    """A field is blank where it is absent, so only one that the feed does not name can be missing."""
    feed = source.feed
    named = {*feed.only, *feed.routed_fields, *(field for fields in feed.columns.values() for field in fields or ())}
    lacking = [name for name in needs.fields if name not in named and path_key(name) not in seen]
    missing = [name for name in lacking if name in needs.required]
    if missing and not (len(missing) == 1 and missing[0] in _NUMBERS):
        raise InputError(f"{source.label}: no {feed.record} has {', '.join(missing)}. Name the paths under columns")
    # A row that no route claims is judged by whether the file has these at all.
    absent = {"cic", "direction"}.intersection(lacking)
    return {name: seen.get(path_key(name), name) for name in needs.fields if name not in absent}


def _as_row(record: XmlRecord, keys: list[str]) -> Row:
    values = {path_key(path): value for path, value in reversed(record.fields.items())}
    cells = [values.get(key, "") for key in keys]
    return Row(record.line, cells, ",".join(cells), CUT_SHORT if record.is_cut_short else None)
