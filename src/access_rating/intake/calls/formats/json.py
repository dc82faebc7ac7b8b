"""JSON, in which an object is one row. A field is a path within it, such as trunk/in."""

from collections.abc import Generator, Mapping
from functools import partial
from itertools import chain
from typing import Any

import pyarrow as pa

from access_rating.intake.calls.formats.interface import Fields, Source
from access_rating.intake.calls.formats.json_records import JsonReader
from access_rating.intake.calls.formats.named_records import NamedRecords, Records, Wanted, in_batches
from access_rating.intake.tables.decoding import open_text


class Json(NamedRecords):
    def records(self, source: Source, wanted: Wanted) -> Generator[Records, None, None]:
        with open_text(source.path, source.label) as text:
            yield from in_batches(JsonReader(text, source.label).records(source.feed.record), partial(_columns, wanted))


def _columns(wanted: Wanted, objects: list[Mapping[str, Any]], parent: str = "") -> Fields:
    fields = {}
    for key in dict.fromkeys(chain.from_iterable(objects)):
        path = parent + _as_text(key)
        if not wanted(path):
            continue
        values = [each.get(key) for each in objects]
        try:
            fields[path] = pa.array(values, pa.string())
        except (pa.ArrowException, UnicodeEncodeError):
            values = [_first(value) if type(value) is list else value for value in values]
            nested = [value if type(value) is dict else {} for value in values]
            texts = [None if value is None or type(value) is dict else _as_text(value) for value in values]
            fields[path] = pa.array(texts, pa.string())
            fields |= _columns(wanted, nested, f"{path}/")
    return fields


def _first(value: object) -> object:
    while isinstance(value, list):
        value = value[0] if value else None
    return value


def _as_text(value: str | bool) -> str:
    """An escape can give half of a character, which is no text."""
    return str(value).lower() if isinstance(value, bool) else value.encode(errors="replace").decode()
