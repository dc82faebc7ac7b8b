"""What XML, JSON and RADIUS share: each record names its own fields, and one that it lacks is blank."""

from abc import abstractmethod
from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple, TypeVar

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.calls.feeds.columns import Needs
from access_rating.intake.calls.formats.interface import Examples, FieldBatch, Fields, FieldTable, Format, Source
from access_rating.intake.tables.arrow_splitting import NotCleanError
from access_rating.intake.tables.headers import name_key
from access_rating.intake.values.texts import no_texts

MALFORMED = "malformed record"
CHUNK_CHARACTERS = 4 * limits.MEGABYTE

# Python's collector of garbage would cost more than the parsing if it had many records to look through.
_RECORDS_HELD = 300
_EXAMPLE_RECORDS = 100
_NUMBERS = ("calling_number", "called_number")

_Item = TypeVar("_Item")
# Whether a field is wanted, by its name as the file spells it.
Wanted = Callable[[str], bool]
# A record's line, its text, its fault if it has one, and its fields.
Record = tuple[int, str | bytes, str | None, Mapping[str, Any]]


class Records(NamedTuple):
    """`fields` are those that are wanted and that any of the records has, by the file's names for them."""

    lines: pa.Array
    texts: pa.Array
    faults: pa.Array
    fields: Fields
    widths: pa.Array | None = None


class NamedRecords(Format):
    keys: Collection[str] = ("record", "time_format", "duration_unit")
    splits_damaged_rows = False

    @abstractmethod
    def records(self, source: Source, wanted: Wanted) -> Generator[Records, None, None]:
        """In batches, of which none is empty."""

    def key(self, name: str) -> str:
        """The same for every spelling of a field's name."""
        return "/".join(name_key(step) for step in name.split("/") if step.strip() not in ("", "."))

    def check_has_no_records(self, source: Source) -> None:
        """A file with no calls is fine, and a slip in the feed must not pass for one."""

    @contextmanager
    def open(self, source: Source, needs: Needs) -> Iterator[FieldTable | None]:
        source.check_is_text()
        keys = {name: self.key(name) for name in needs.fields}
        with_parents = {"/".join(key.split("/")[:at]) for key in keys.values() for at in range(1, key.count("/") + 2)}
        wanted = lru_cache(4096)(lambda name: self.key(name) in with_parents)
        with closing(self.records(source, wanted)) as batches:
            first = next(batches, None)
            if first is None:
                self.check_has_no_records(source)
                yield None
                return
            seen = {self.key(name): name for name in first.fields}
            # Where the first records leave a doubt, the others settle it.
            if _missing(source, needs, keys, seen) or not source.is_clean_text:
                with closing(self.records(source, wanted)) as again:
                    for records in again:
                        seen |= {self.key(name): name for name in records.fields}
                        if not _missing(source, needs, keys, seen) and not _absent(source, keys, seen):
                            break
            if first.faults.null_count and (missing := _missing(source, needs, keys, seen)):
                raise InputError(
                    f"{source.label}: no {source.feed.record or 'record'} has {', '.join(missing)}. "
                    "Name the fields that hold them under columns in feed.yml"
                )
            absent = _absent(source, keys, seen)
            found = {name: seen.get(key, name) for name, key in keys.items() if name not in absent}

            def as_batches() -> Generator[FieldBatch, None, None]:
                yield self._as_batch(first, found)
                for records in batches:
                    if {keys[name] for name in absent} & set(map(self.key, records.fields)):
                        raise NotCleanError
                    yield self._as_batch(records, found)

            yield FieldTable(found, as_batches, lambda: self.examples(source))

    def examples(self, source: Source) -> Examples:
        names: set[str] = set()

        def wanted(name: str) -> bool:
            if len(names) < limits.COLUMNS:
                names.add(name)
            return name in names

        with closing(self.records(source, wanted)) as batches:
            fields = next((records.fields for records in batches), {})
        values = {name: texts[:_EXAMPLE_RECORDS].fill_null("").to_pylist() for name, texts in fields.items()}
        return {name: texts for name, texts in values.items() if any(texts)}

    def _as_batch(self, records: Records, names: Iterable[str]) -> FieldBatch:
        count, by_key = len(records.lines), dict[str, list[str]]()
        for spelt in records.fields:
            by_key.setdefault(self.key(spelt), []).append(spelt)
        fields = {}
        for name in names:
            # A record may have both `id` and `_id`, so the feed's own spelling comes first.
            columns = [records.fields[each] for each in sorted(by_key.get(self.key(name), []), key=name.__ne__)]
            fields[name] = pc.coalesce(*columns) if len(columns) > 1 else columns[0] if columns else no_texts(count)
        widths = pa.repeat(1, count) if records.widths is None else records.widths
        rows = pa.record_batch({"line_number": records.lines, "split_fault": records.faults, "width": widths})
        return FieldBatch(rows, fields, lambda: records.texts)


def in_batches(
    records: Iterator[Record], columns: Callable[[list[Mapping[str, Any]]], Fields]
) -> Generator[Records, None, None]:
    """For a format that reads one record at a time. The first batch is small, since it also serves as a sample."""
    tables = _in_tables(records, columns)
    for first in islice(tables, 1):
        yield _as_records([first])
    while held := list(_up_to_a_chunk(tables, lambda table: table.nbytes)):
        yield _as_records(held)


def _in_tables(records: Iterator[Record], columns: Callable[[list[Mapping[str, Any]]], Fields]) -> Iterator[pa.Table]:
    while held := list(_up_to_a_chunk(islice(records, _RECORDS_HELD), lambda record: len(record[1]))):
        lines, texts, faults, fields = zip(*held, strict=True)
        about = [pa.array(lines, pa.int64()), pa.array(texts, pa.string()), pa.array(faults, pa.string())]
        named = {f".{name}": values for name, values in columns(list(fields)).items()}
        yield pa.table(dict(zip(("line", "text", "fault"), about, strict=True)) | named)


def _up_to_a_chunk(items: Iterator[_Item], size_of: Callable[[_Item], int]) -> Iterator[_Item]:
    size = 0
    for item in items:
        yield item
        if (size := size + size_of(item)) > CHUNK_CHARACTERS:
            return


def _as_records(tables: list[pa.Table]) -> Records:
    table = pa.concat_tables(tables, promote_options="default")
    lines, texts, faults, *values = (column.combine_chunks() for column in table.columns)
    return Records(lines, texts, faults, dict(zip((name[1:] for name in table.column_names[3:]), values, strict=True)))


def too_large(label: str, line: int, advice: str = "") -> InputError:
    megabytes = limits.RECORD_SIZE // limits.MEGABYTE
    return InputError(f"{label}, row {line}: the record is larger than the limit of {megabytes} MB{advice}")


def too_deep(label: str, line: int) -> InputError:
    return InputError(f"{label}, row {line}: it is nested deeper than the limit of {limits.NESTING}")


def _unnamed_and_unseen(source: Source, keys: Mapping[str, str], seen: Mapping[str, str]) -> list[str]:
    """A field is blank where it is absent, so only one that the feed does not name can be missing."""
    feed = source.feed
    named = {*feed.only, *feed.routed_fields, *(field for fields in feed.columns.values() for field in fields or ())}
    return [name for name, key in keys.items() if name not in named and key not in seen]


def _missing(source: Source, needs: Needs, keys: Mapping[str, str], seen: Mapping[str, str]) -> list[str]:
    missing = [name for name in _unnamed_and_unseen(source, keys, seen) if name in needs.required]
    return [] if len(missing) == 1 and missing[0] in _NUMBERS else missing


def _absent(source: Source, keys: Mapping[str, str], seen: Mapping[str, str]) -> set[str]:
    """A row that no route claims is judged by whether the file has these at all."""
    return {"cic", "direction"}.intersection(_unnamed_and_unseen(source, keys, seen))
