"""Text whose fields are at fixed positions in each line."""

import re
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from itertools import islice

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.columns import Needs
from access_rating.intake.calls.feeds.feed import Feed, range_of
from access_rating.intake.calls.formats import sheet_fields
from access_rating.intake.calls.formats.interface import Examples, FieldBatch, FieldTable, Format, Source
from access_rating.intake.tables.batches import as_batches
from access_rating.intake.tables.decoding import read_lines
from access_rating.intake.tables.headers import locate_columns, name_key
from access_rating.intake.tables.splitting import CUT_SHORT, NO_LINE_END, Row
from access_rating.intake.values.texts import trimmed

_EXAMPLE_LINES = 100
_PADDED_ON_THE_LEFT = re.compile(r" +\d|0\d")


class Fixed(Format):
    """A built-in layout gives its own `names`, `rows` and `field`."""

    def names(self, feed: Feed) -> list[str]:
        return list(feed.fields.values())

    def rows(self, source: Source, needs: Needs) -> Iterator[Row]:
        """Editors strip the spaces that end a line, so a short one is whole unless it stops within its duration."""
        durations = set(map(name_key, needs.columns.get("duration_seconds", ())))
        ranges = [ends for name, ends in _ranges(source.feed).items() if name_key(name) in durations]
        for number, line in read_lines(source.path, source.label):
            if (text := line.removesuffix("\n")).strip():
                is_cut = any(len(text) < last and _PADDED_ON_THE_LEFT.match(text, first - 1) for first, last in ranges)
                yield Row(number, [], text, CUT_SHORT if is_cut else NO_LINE_END if text == line else None)

    def field(self, name: str, lines: pa.Array, feed: Feed) -> pa.Array:
        return trimmed(characters(lines, *_ranges(feed)[name]))

    def problems(self, feed: Feed) -> Iterator[str]:
        if not feed.fields:
            yield "fields is missing: give each field's range of characters, as in fields: {1-8: date, 9-14: time}"

    @contextmanager
    def open(self, source: Source, needs: Needs) -> Iterator[FieldTable]:
        source.check_is_text()
        feed, names = source.feed, self.names(source.feed)
        expected = sheet_fields.expected_columns(needs, refuses_lookalikes=bool(feed.fields))
        where = f"{source.label}: in its feed's fields" if feed.fields else source.label
        found = {name: names[at] for name, at in locate_columns(names, expected, where).items()}

        def batches() -> Generator[FieldBatch, None, None]:
            for rows, written in as_batches(self.rows(source, needs), []):
                about = rows.drop_columns("width").append_column("width", pc.utf8_length(written()))
                yield FieldBatch(
                    about, {name: self.field(own, written(), feed) for name, own in found.items()}, written
                )

        def examples() -> Examples:
            lines = pa.array([row.text for row in islice(self.rows(source, needs), _EXAMPLE_LINES)], pa.string())
            return {name: self.field(name, lines, feed).fill_null("").to_pylist() if lines else [] for name in names}

        heading = ", ".join(f"{ends}: {name}" for ends, name in feed.fields.items())
        yield FieldTable(found, batches, examples, heading=heading or None)


def characters(lines: pa.Array, first: int, last: int) -> pa.Array:
    return pc.utf8_slice_codeunits(lines, first - 1, last)


def _ranges(feed: Feed) -> dict[str, tuple[int, int]]:
    return {name: ends for key, name in feed.fields.items() if (ends := range_of(key))}
