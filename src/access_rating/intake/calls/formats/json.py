"""JSON, in which an object is one row. A field is a path within it, such as trunk/in."""

from collections.abc import Generator, Sequence
from functools import partial
from itertools import chain, repeat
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


def _columns(wanted: Wanted, objects: Sequence[Any], parent: str = "") -> Fields:
    fields: Fields = {}
    keys = set().union(*objects)
    for key in objects[0] if len(objects[0]) == len(keys) else dict.fromkeys(chain.from_iterable(objects)):
        path = parent + _as_text(key)
        if not wanted(path):
            continue
        values = list(map(dict.get, objects, repeat(key)))
        kinds = set(map(type, values))
        if list in kinds:
            values = list(map(_first, values))
            kinds = set(map(type, values))
        if kinds != {dict}:
            fields[path] = _texts(values)
        if dict in kinds:
            nested = values if kinds == {dict} else [value if type(value) is dict else {} for value in values]
            fields |= _columns(wanted, nested, f"{path}/")
    return fields


def _texts(values: list[Any]) -> pa.Array:
    try:
        return pa.array(values, pa.string())
    except (pa.ArrowException, UnicodeEncodeError):
        return pa.array([_as_text(each) if isinstance(each, str | bool) else None for each in values], pa.string())


def _first(value: object) -> object:
    while isinstance(value, list):
        value = value[0] if value else None
    return value


def _as_text(value: str | bool) -> str:
    """An escape can give half of a character, which is no text."""
    return str(value).lower() if isinstance(value, bool) else value.encode(errors="replace").decode()
