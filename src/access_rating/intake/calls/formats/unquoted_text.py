"""Splits a standard file that has no quote in it. Arrow is faster at that than DuckDB, but would misread a bad quote.

Without quotes each line stands alone, so only the odd ones go to the splitter.
"""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from access_rating.intake import limits
from access_rating.intake.calls.field_names import STANDARD_FIELDS
from access_rating.intake.calls.text_records import RAW_LINE_CHARACTERS, NotCleanError
from access_rating.intake.tables.decoding import without_marks
from access_rating.intake.tables.headers import Table
from access_rating.intake.tables.splitting import Row, split_rows

_BATCH_BYTES = 16 * limits.MEGABYTE
# A line over the limit must fill one of these.
_WINDOW_BYTES = limits.LINE_CHARACTERS // 2
_TEXT_COLUMNS = ("split_fault", "raw_line", "unbillable_reason", *STANDARD_FIELDS)
_SCHEMA = pa.schema({"line_number": pa.int64(), **dict.fromkeys(_TEXT_COLUMNS, pa.string())})


@dataclass(frozen=True)
class UnquotedText:
    path: Path
    delimiter: str
    table: Table

    def batches(self) -> Iterator[pa.RecordBatch]:
        """With the columns of a `Records`."""
        first_line = self.table.first_line
        for lines in _whole_lines(self.path, first_line):
            try:
                cells, misfits = self._split(lines)
            except pa.ArrowInvalid as error:
                raise NotCleanError from error
            numbers = pa.arange(first_line, first_line + len(cells) + len(misfits))
            fitting = _without(numbers, pa.array([first_line + at for at in misfits], pa.int64()))
            records = self._as_records(fitting, cells)
            # An empty row or a repeated header has no duration that starts with a digit.
            durations = pc.ascii_ltrim_whitespace(records["duration_seconds"])
            is_usual = pc.and_(pc.greater_equal(durations, "0"), pc.less(durations, ":"))
            if is_usual.true_count < len(numbers):
                usual = records.filter(is_usual)
                odd = self._split_again(lines, first_line, _without(numbers, usual["line_number"]).to_pylist())
                records = pa.concat_batches([usual, odd]).sort_by("line_number")
            yield records
            first_line += len(numbers)

    def _split(self, lines: memoryview) -> tuple[pa.Table, list[int]]:
        """The cells of the lines that are as wide as the header, and the places of the others."""
        misfits = []

        def set_aside(row: pyarrow.csv.InvalidRow) -> str:
            misfits.append(row.number - 1)
            return "skip"

        names = [str(at) for at in range(len(self.table.header.cells))]
        wanted = {str(at): pa.string() for at in self.table.positions.values()}
        cells = pyarrow.csv.read_csv(
            pa.py_buffer(lines),
            pyarrow.csv.ReadOptions(use_threads=False, block_size=_BATCH_BYTES, column_names=names),
            pyarrow.csv.ParseOptions(
                delimiter=self.delimiter, quote_char=False, ignore_empty_lines=False, invalid_row_handler=set_aside
            ),
            pyarrow.csv.ConvertOptions(
                column_types=wanted,
                include_columns=list(wanted),
                null_values=[""],
                strings_can_be_null=True,
                check_utf8=False,
            ),
        )
        return cells, misfits

    def _as_records(self, line_numbers: pa.Array, cells: pa.Table) -> pa.RecordBatch:
        absent = dict.fromkeys(_TEXT_COLUMNS, pa.nulls(len(cells), pa.string()))
        fields = {name: _in_one_piece(cells[str(at)]) for name, at in self.table.positions.items()}
        return pa.record_batch({"line_number": line_numbers, **absent, **fields}, schema=_SCHEMA)

    def _split_again(self, lines: memoryview, first_line: int, numbers: list[int]) -> pa.RecordBatch:
        texts = str(lines, "utf-8").split("\n")
        odd_lines = ((number, without_marks(texts[number - first_line].removesuffix("\r"))) for number in numbers)
        rows = self.table.without_repeated_headers(split_rows(odd_lines, self.delimiter, self.table.widths))
        return pa.RecordBatch.from_pylist([self._as_record(row) for row in rows], _SCHEMA)

    def _as_record(self, row: Row) -> dict[str, int | str | None]:
        if row.fault:
            return {"line_number": row.line, "split_fault": row.fault, "raw_line": row.text[:RAW_LINE_CHARACTERS]}
        return {"line_number": row.line, **{name: row.cells[at] or None for name, at in self.table.positions.items()}}


def _whole_lines(path: Path, first_line: int) -> Iterator[memoryview]:
    """Each view lasts until the next."""
    buffer = bytearray(min(path.stat().st_size + 1, _BATCH_BYTES))
    with path.open("rb") as stream:
        for _ in range(first_line - 1):
            stream.readline()
        while size := stream.readinto(buffer):
            windows = range(_WINDOW_BYTES, size + 1, _WINDOW_BYTES)
            if any(buffer.find(b"\n", end - _WINDOW_BYTES, end) < 0 for end in windows):
                raise NotCleanError
            whole = size if size < len(buffer) else buffer.rfind(b"\n") + 1 or size
            stream.seek(whole - size, os.SEEK_CUR)
            yield memoryview(buffer)[:whole]


def _without(numbers: pa.Array, others: pa.Array) -> pa.Array:
    return numbers.filter(pc.invert(pc.is_in(numbers, others))) if others else numbers


def _in_one_piece(column: pa.ChunkedArray) -> pa.Array:
    return column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()
