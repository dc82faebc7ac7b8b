"""A call file's records as text in named columns: straight from a clean file, or from rows split in Python."""

import csv
from collections.abc import Generator, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow as pa

from access_rating.intake import limits
from access_rating.intake.tables.splitting import Row
from access_rating.intake.values.forms import DecimalMark
from access_rating.storage.database import Connection, exact_path, literal

# A character takes up to four bytes, and a feed may map one cell to several fields.
_SPLIT_LINE_BYTES = 8 * limits.LINE_CHARACTERS
_BATCH_ROWS = 122_880

RAW_LINE_CHARACTERS = 10_000

# DuckDB's errors come as OSError once its first batch is out, and it may cut a character in two as it quotes a line.
READ_ERRORS = (duckdb.Error, OSError, UnicodeDecodeError)


class NotCleanError(Exception):
    """A file that was presumed clean has a line that only the splitter can judge."""


@dataclass(frozen=True)
class Records:
    """`rows`, a query or batches, has line_number, split_fault, raw_line, unbillable_reason and the standard fields.

    `expected_rows` marks a file that is only presumed clean: the rows are right if there are that many.
    """

    rows: str | Iterable[pa.RecordBatch]
    decimal_mark: DecimalMark | None = "."
    expected_rows: int | None = None

    def batches(self, connection: Connection) -> Generator[pa.RecordBatch, None, None]:
        if not isinstance(self.rows, str):
            yield from filter(len, self.rows)
            return
        try:
            with connection.cursor() as cursor:  # Another query on the same one would end this one.
                yield from cursor.sql(self.rows).to_arrow_reader(_BATCH_ROWS)
        except READ_ERRORS as error:
            if self.expected_rows is None:
                raise
            raise NotCleanError from error


def clean_text_query(path: Path, delimiter: str, first_line: int, width: int, places: dict[str, int | None]) -> str:
    fields = ", ".join(f'{"null::varchar" if at is None else f"c{at}"} as "{name}"' for name, at in places.items())
    reader = _read_csv(path, delimiter, [f"c{at}" for at in range(width)], first_line - 1, limits.LINE_CHARACTERS)
    return f"""
        select row_number() over () + {first_line - 1} as line_number,
            null::varchar as split_fault, null::varchar as raw_line, null::varchar as unbillable_reason, {fields}
        from {reader}
    """


def split_rows_query(rows: Iterable[Row], fields: Sequence[str], scratch: Path) -> str:
    """Writes rows, whose cells are those fields, to a file that DuckDB cannot misread."""
    path, no_cells = scratch / "split.csv", [""] * len(fields)
    with path.open("w", encoding="utf-8", errors="replace", newline="") as stream:
        writer = csv.writer(stream, quoting=csv.QUOTE_ALL, lineterminator="\n")
        stream.write("split rows\n")  # DuckDB takes the first line end that it meets, even in quotes, for the file's.
        writer.writerows(
            (line, fault, text[:RAW_LINE_CHARACTERS], *no_cells) if fault else (line, "", "", *cells)
            for line, cells, text, fault in rows
        )
    reader = _read_csv(path, ",", ["line_number", "split_fault", "raw_line", *fields], 1, _SPLIT_LINE_BYTES)
    return f"select * replace (line_number::bigint as line_number), null::varchar as unbillable_reason from {reader}"


def _read_csv(path: Path, delimiter: str, columns: Sequence[str], skip: int, line_bytes: int) -> str:
    return f"""read_csv(
        {exact_path(path)}, columns = {dict.fromkeys(columns, "varchar")}, delim = {literal(delimiter)},
        quote = '"', escape = '"', header = false, skip = {skip}, auto_detect = false, strict_mode = true,
        compression = 'none', max_line_size = {line_bytes}, buffer_size = {line_bytes + 3 * limits.MEGABYTE}
    )"""
