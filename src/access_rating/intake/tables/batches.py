"""The rows of a table as batches of Arrow columns."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import pyarrow as pa

from access_rating.intake import limits
from access_rating.intake.tables.splitting import Row, RowShape

_BATCH_ROWS = 30_000
_BATCH_CHARACTERS = 8 * limits.MEGABYTE
_ABOUT_A_ROW = {"line_number": pa.int64(), "split_fault": pa.string(), "raw_line": pa.string(), "width": pa.int64()}


@dataclass(frozen=True)
class Body:
    """Where a table's rows start, and which of their cells are wanted.

    `numeric_place` is a wanted cell that starts with a digit in most rows. `header_key` is what a repeated header has
    there, as a `name_key`, and `without_headers` drops such rows.
    """

    first_line: int
    shape: RowShape
    places: Sequence[int]
    numeric_place: int
    header_key: str | None = None
    without_headers: Callable[[Iterable[Row]], Iterable[Row]] = iter


class Cells(NamedTuple):
    """`rows` has the columns of `cell_schema`. `written` gives each row's text, which most files never need."""

    rows: pa.RecordBatch
    written: Callable[[], pa.Array]

    @classmethod
    def with_raw_lines(cls, rows: pa.RecordBatch) -> "Cells":
        return cls(rows, lambda: rows["raw_line"])


def cell_schema(places: Sequence[int]) -> pa.Schema:
    """Each cell's column is named by its place. An empty cell is null. A row with a fault has a `raw_line`."""
    return pa.schema(_ABOUT_A_ROW | {str(at): pa.string() for at in places})


def as_batch(rows: Sequence[Row], places: Sequence[int]) -> pa.RecordBatch:
    about = [
        [row.line for row in rows],
        [row.fault for row in rows],
        [row.text for row in rows],
        [len(row.cells) for row in rows],
    ]
    cells = [[row.cells[at] or None if at < len(row.cells) else None for row in rows] for at in places]
    return pa.record_batch(about + cells, schema=cell_schema(places))


def as_batches(rows: Iterable[Row], places: Sequence[int]) -> Iterator[Cells]:
    held: list[Row] = []
    characters = 0
    for row in rows:
        held.append(row)
        characters += len(row.text) + 8 * len(row.cells)
        if len(held) >= _BATCH_ROWS or characters >= _BATCH_CHARACTERS:
            yield Cells.with_raw_lines(as_batch(held, places))
            held, characters = [], 0
    if held:
        yield Cells.with_raw_lines(as_batch(held, places))
