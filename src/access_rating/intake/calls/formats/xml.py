"""XML, in which the feed names the element that is one row."""

from collections.abc import Generator, Iterator, Mapping
from itertools import chain
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.errors import InputError
from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.calls.formats.interface import Fields, Source
from access_rating.intake.calls.formats.named_records import NamedRecords, Records, Wanted, in_batches
from access_rating.intake.calls.formats.xml_records import XmlReader, likely_record, path_key
from access_rating.intake.tables.decoding import open_text


class Xml(NamedRecords):
    def problems(self, feed: Feed) -> Iterator[str]:
        if not path_key(feed.record or ""):
            yield "record is missing: name the element that is one row, as in record: Call"

    def key(self, name: str) -> str:
        return path_key(name)

    def records(self, source: Source, wanted: Wanted) -> Generator[Records, None, None]:
        with open_text(source.path, source.label) as text:
            yield from in_batches(XmlReader(text, source.label, source.feed.record or "", wanted).records(), _columns)

    def check_has_no_records(self, source: Source) -> None:
        record = source.feed.record or ""
        if (likely := likely_record(source.path, source.label, 2)) and path_key(likely) != path_key(record):
            raise InputError(f"{source.label}: it has no element {record}, its feed's record. Is it {likely}?")


def _columns(records: list[Mapping[str, Any]]) -> Fields:
    return {
        path: pc.utf8_trim_whitespace(pa.array([each.get(path) for each in records], pa.string()))
        for path in dict.fromkeys(chain.from_iterable(records))
    }
