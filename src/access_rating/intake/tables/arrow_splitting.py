"""Splits clean text with Arrow, which is fast but would misread a bad quote. Only odd lines go to the splitter."""

import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial, reduce
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from access_rating.intake import limits
from access_rating.intake.tables.batches import Body, Cells, as_batch, cell_schema
from access_rating.intake.tables.decoding import without_marks
from access_rating.intake.tables.splitting import sound_field, split_line, split_rows

_BATCH_BYTES = 16 * limits.MEGABYTE
# A line over the limit must fill one of these.
_WINDOW_BYTES = limits.LINE_CHARACTERS // 2
# So few lines cost less in the splitter than another pass over their block would.
_FEW_LINES = 200
_LINES_SAMPLED = 50
_MOST_WIDTHS = 40


class NotCleanError(Exception):
    """The file has something that only the splitter, reading from its start, can judge."""


@dataclass(frozen=True)
class ArrowSplitter:
    delimiter: str
    body: Body

    def batches(self, path: Path) -> Iterator[Cells]:
        first_line, previous_width = self.body.first_line, 0
        for block, is_last in _blocks(path, first_line):
            if not block.endswith(b"\n"):
                yield Cells.with_raw_lines(self._split_in_python([(first_line, block)], previous_width))
                return
            rows, line_count = self._split_block(block, first_line)
            if rows["split_fault"].null_count < len(rows):
                faulty = rows.filter(rows["split_fault"].is_valid())
                if not is_last and _may_go_on(faulty, first_line + line_count):
                    raise NotCleanError
            widths = rows["width"][-_FEW_LINES:].filter(rows["split_fault"][-_FEW_LINES:].is_null())
            previous_width = widths[-1].as_py() if widths else previous_width
            yield Cells(rows, partial(_written, rows, block, first_line))
            first_line += line_count

    def _split_block(self, block: bytearray, first_line: int) -> tuple[pa.RecordBatch, int]:
        """Its rows, and how many lines it has."""
        parts, line_count = self._of_one_width(block, first_line) or self._of_each_width(block, first_line)
        parts = [self._without_suspects(part) for part in parts]
        if sum(map(len, parts)) < line_count:
            numbers = pa.arange(first_line, first_line + line_count)
            for part in parts:
                numbers = _without(numbers, part["line_number"])
            lines, odd = _lines(block), set(numbers.to_pylist())
            # A quote left open may close on a later line.
            for number in [number for number in odd if lines[number - first_line].as_py().count(b'"') % 2]:
                odd.update(range(number, min(number + limits.LINES_IN_ONE_RECORD, first_line + line_count)))
            if len(odd) > len(numbers):
                taken = pa.array(odd, pa.int64())
                parts = [part.filter(pc.invert(pc.is_in(part["line_number"], taken))) for part in parts]
            parts.append(self._split_in_python([(at, lines[at - first_line].as_py() + b"\n") for at in sorted(odd)]))
        return (parts[0] if len(parts) == 1 else pa.concat_batches(parts).sort_by("line_number")), line_count

    def _of_one_width(self, block: bytearray, first_line: int) -> tuple[list[pa.RecordBatch], int] | None:
        """None unless every quote is sound and all but a few lines are equally wide."""
        widths = self._widths(block[: _WINDOW_BYTES // 32].splitlines()[:_LINES_SAMPLED])
        if not widths or widths.total() - max(widths.values()) > 3:
            return None
        has_quotes = b'"' in block
        if has_quotes:
            fields = rf"\A(?:{sound_field(self.delimiter)}(?:{self._delimiter_pattern}|\r?\n))*\z"
            if not pc.match_substring_regex(_as_one_value(block), fields).true_count:
                return None
        [(width, _)] = widths.most_common(1)
        misfits: list[int] = []
        try:
            cells = self._parse(pa.py_buffer(block), width, misfits, has_quotes=has_quotes)
        except pa.ArrowInvalid:
            return None
        line_count = len(cells) + len(misfits)
        numbers = pa.arange(first_line, first_line + line_count)
        fitting = _without(numbers, pa.array([first_line + at for at in misfits], pa.int64()))
        return [self._as_rows(fitting, width, cells)], line_count

    def _of_each_width(self, block: bytearray, first_line: int) -> tuple[list[pa.RecordBatch], int]:
        """The sound lines of each common width."""
        lines = _lines(block)
        line_count, field = len(lines), sound_field(self.delimiter)
        numbers, parts, tried = pa.arange(first_line, first_line + line_count), [], set[int]()
        delimiters = None if b'"' in block else self._delimiters_by_line(block)
        while len(lines) > (_FEW_LINES if tried else 0) and len(tried) < _MOST_WIDTHS:
            sample = lines[:: max(1, len(lines) // _LINES_SAMPLED)].to_pylist()
            width = next((width for width, _ in self._widths(sample).most_common() if width not in tried), None)
            if width is None:
                break
            tried.add(width)
            if delimiters is None:
                sound_line = rf"\A(?:{field}{self._delimiter_pattern}){{{width - 1}}}{field}\r?\z"
                fits = pc.match_substring_regex(lines, sound_line)
            else:
                fits = pc.equal(delimiters, width - 1)
                delimiters = delimiters.filter(pc.invert(fits))
            if fitting := lines.filter(fits):
                parts.append(self._parse_lines(fitting, numbers.filter(fits), width))
                lines, numbers = lines.filter(pc.invert(fits)), numbers.filter(pc.invert(fits))
        return parts, line_count

    def _delimiters_by_line(self, block: bytearray) -> pa.Array:
        others = bytes(set(range(256)) - {ord(self.delimiter), ord("\n")})
        return pc.binary_length(_lines(block.translate(None, others)))

    def _parse_lines(self, lines: pa.Array, numbers: pa.Array, width: int) -> pa.RecordBatch:
        ended = pc.binary_join_element_wise(lines, b"", b"\n")
        try:
            cells = self._parse(ended.buffers()[2][: pc.sum(pc.binary_length(ended)).as_py()], width, [])
        except pa.ArrowInvalid as error:
            raise NotCleanError from error
        return self._as_rows(numbers, width, cells)

    @property
    def _delimiter_pattern(self) -> str:
        return rf"\x{ord(self.delimiter):02x}"

    def _widths(self, lines: list[bytearray]) -> Counter[int]:
        split = (split_line(line.decode(errors="replace").rstrip("\r\n"), self.delimiter) for line in lines)
        return Counter(len(cells) for cells in split if cells and len(cells) in self.body.shape.widths)

    def _parse(self, text: pa.Buffer, width: int, misfits: list[int], *, has_quotes: bool = True) -> pa.Table:
        """The wanted cells of the lines that are this wide. The places of a few others are added to `misfits`."""

        def set_aside(row: pyarrow.csv.InvalidRow) -> str:
            misfits.append(row.number - 1)
            return "skip" if len(misfits) < _FEW_LINES else "error"

        wanted = {str(at): pa.string() for at in self.body.places if at < width} or {"0": pa.string()}
        return pyarrow.csv.read_csv(
            text,
            pyarrow.csv.ReadOptions(
                use_threads=False, block_size=_BATCH_BYTES, column_names=[str(at) for at in range(width)]
            ),
            pyarrow.csv.ParseOptions(
                delimiter=self.delimiter,
                quote_char='"' if has_quotes else False,
                ignore_empty_lines=False,
                invalid_row_handler=set_aside,
            ),
            pyarrow.csv.ConvertOptions(
                column_types=wanted,
                include_columns=list(wanted),
                null_values=[""],
                strings_can_be_null=True,
                check_utf8=False,
            ),
        )

    def _as_rows(self, line_numbers: pa.Array, width: int, cells: pa.Table) -> pa.RecordBatch:
        blank = pa.nulls(len(cells), pa.string())
        columns = [_in_one_piece(cells[str(at)]) if at < width else blank for at in self.body.places]
        about = [line_numbers, blank, blank, pa.repeat(width, len(cells))]
        return pa.record_batch(about + columns, schema=cell_schema(self.body.places))

    def _without_suspects(self, rows: pa.RecordBatch) -> pa.RecordBatch:
        """Those that may be empty or a repeated header."""
        numbers = rows[str(self.body.numeric_place)]
        least, most = pc.min_max(numbers).as_py().values()
        if not numbers.null_count and least and "0" <= least <= most < ":":
            return rows
        is_suspect = pc.invert(pc.and_(pc.greater_equal(numbers, "0"), pc.less(numbers, ":")).fill_null(False))
        suspects = rows.filter(is_suspect)
        cells = (pc.utf8_trim_whitespace(suspects[str(at)]).fill_null("") for at in self.body.places)
        is_odd = reduce(pc.and_, (pc.is_in(cell, pa.array(["", "\ufeff"])) for cell in cells))
        if self.body.header_key:
            keys = pc.replace_substring_regex(suspects[str(self.body.numeric_place)], r"[^\pL\pN]", "")
            is_odd = pc.or_kleene(is_odd, pc.equal(pc.utf8_lower(keys), self.body.header_key)).fill_null(False)
        return (
            rows.filter(pc.invert(pc.replace_with_mask(is_suspect, is_suspect, is_odd))) if is_odd.true_count else rows
        )

    def _split_in_python(self, lines: list[tuple[int, bytes | bytearray]], previous_width: int = 0) -> pa.RecordBatch:
        texts = ((number, without_marks(line.decode().replace("\r\n", "\n"))) for number, line in lines)
        rows = split_rows(texts, self.delimiter, self.body.shape, previous_width)
        return as_batch(list(self.body.without_headers(rows)), self.body.places)


def _blocks(path: Path, first_line: int) -> Iterator[tuple[bytearray, bool]]:
    """Whole lines, and whether they end the file. A last line with no end comes alone."""
    with path.open("rb") as stream:
        for _ in range(first_line - 1):
            stream.readline()
        size = os.fstat(stream.fileno()).st_size
        while block := bytearray(min(max(size - stream.tell(), 0), _BATCH_BYTES)):
            read = stream.readinto(block)
            windows = range(_WINDOW_BYTES, read + 1, _WINDOW_BYTES)
            if read < len(block) or any(block.find(b"\n", end - _WINDOW_BYTES, end) < 0 for end in windows):
                raise NotCleanError
            whole = block.rfind(b"\n") + 1 or read
            stream.seek(whole - read, os.SEEK_CUR)
            del block[whole:]
            yield block, stream.tell() == size


def _written(rows: pa.RecordBatch, block: bytearray, first_line: int) -> pa.Array:
    lines = _lines(block).view(pa.string())
    if len(lines) > len(rows):
        lines = lines.take(pc.subtract(rows["line_number"], first_line))
    if b"\r" in block or b"\xef" in block:
        lines = pc.utf8_trim(lines, "\r\ufeff")
    return lines if rows["raw_line"].null_count == len(rows) else pc.coalesce(rows["raw_line"], lines)


def _may_go_on(faulty: pa.RecordBatch, next_line: int) -> bool:
    """Whether a quote that is open at the end of a block could close in the next."""
    last = faulty.filter(pc.greater(faulty["line_number"], next_line - limits.LINES_IN_ONE_RECORD))
    return any('"' in text for text in last["raw_line"].to_pylist())


def _as_one_value(block: bytearray) -> pa.Array:
    offsets = pa.array([0, len(block)], pa.int32()).buffers()[1]
    return pa.Array.from_buffers(pa.binary(), 1, [None, offsets, pa.py_buffer(block)])


def _lines(block: bytearray) -> pa.Array:
    return pc.split_pattern(_as_one_value(block), "\n").flatten()[:-1]


def _without(numbers: pa.Array, others: pa.Array) -> pa.Array:
    return numbers.filter(pc.invert(pc.is_in(numbers, others))) if others else numbers


def _in_one_piece(column: pa.ChunkedArray) -> pa.Array:
    return column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()
