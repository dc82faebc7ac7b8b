"""Splits a clean file that has no quote in it. Arrow is faster at that than DuckDB, but would misread a bad quote."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa
import pyarrow.csv

from access_rating.intake import limits

_BATCH_BYTES = 16 * limits.MEGABYTE
# A line over the limit must fill one of these.
_WINDOW_BYTES = limits.LINE_CHARACTERS // 2


@dataclass(frozen=True)
class UnquotedText:
    """`places` gives each field's position in a line, or None if the file does not have it."""

    path: Path
    delimiter: str
    first_line: int
    width: int
    places: dict[str, int | None]

    def batches(self) -> Iterator[pa.RecordBatch]:
        """With the columns of a `Records`. Raises ArrowInvalid at a line that has another width, or may be too long."""
        line = self.first_line
        for lines in self._whole_lines():
            for cells in self._split(lines).to_batches():
                absent = pa.nulls(len(cells), pa.string())
                fields = {name: absent if at is None else cells[str(at)] for name, at in self.places.items()}
                faults = dict.fromkeys(["split_fault", "raw_line", "unbillable_reason"], absent)
                yield pa.record_batch({"line_number": pa.arange(line, line + len(cells)), **faults, **fields})
                line += len(cells)

    def _whole_lines(self) -> Iterator[memoryview]:
        """Each view lasts until the next."""
        buffer = bytearray(min(self.path.stat().st_size + 1, _BATCH_BYTES))
        with self.path.open("rb") as stream:
            for _ in range(self.first_line - 1):
                stream.readline()
            while size := stream.readinto(buffer):
                windows = range(_WINDOW_BYTES, size + 1, _WINDOW_BYTES)
                if any(buffer.find(b"\n", end - _WINDOW_BYTES, end) < 0 for end in windows):
                    raise pa.ArrowInvalid("a very long line")
                whole = size if size < len(buffer) else buffer.rfind(b"\n") + 1 or size
                stream.seek(whole - size, os.SEEK_CUR)
                yield memoryview(buffer)[:whole]

    def _split(self, lines: memoryview) -> pa.Table:
        wanted = {str(at): pa.string() for at in self.places.values() if at is not None}
        names = [str(at) for at in range(self.width)]
        return pyarrow.csv.read_csv(
            pa.py_buffer(lines),
            pyarrow.csv.ReadOptions(use_threads=False, block_size=_BATCH_BYTES, column_names=names),
            pyarrow.csv.ParseOptions(delimiter=self.delimiter, quote_char=False),
            pyarrow.csv.ConvertOptions(
                column_types=wanted,
                include_columns=list(wanted),
                null_values=[""],
                strings_can_be_null=True,
                check_utf8=False,
            ),
        )
