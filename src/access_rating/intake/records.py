"""A call file's records as a query that DuckDB can run: straight on a clean file, or on rows split in Python."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from access_rating.intake import limits
from access_rating.intake.database import exact_path, literal
from access_rating.intake.forms import DecimalMark
from access_rating.intake.splitting import Row

# A character takes up to four bytes, and a feed may map one cell to several fields.
_SPLIT_LINE_BYTES = 8 * limits.LINE_CHARACTERS
_RAW_LINE_CHARACTERS = 10_000


@dataclass(frozen=True)
class Records:
    """The query has line_number, split_fault, raw_line, and a text column for each of the layout's fields.

    `expected_rows` marks a file that is only presumed clean: the query is right if it gives that many rows.
    `is_whole` marks standard fields with no split_fault, which the fast path may try.
    """

    query: str
    decimal_mark: DecimalMark | None = "."
    expected_rows: int | None = None
    is_whole: bool = False


def clean_text_query(path: Path, delimiter: str, first_line: int, width: int, places: dict[str, int | None]) -> str:
    fields = ", ".join(f'{"null::varchar" if at is None else f"c{at}"} as "{name}"' for name, at in places.items())
    reader = _read_csv(path, delimiter, [f"c{at}" for at in range(width)], first_line - 1, limits.LINE_CHARACTERS)
    return f"""
        select row_number() over () + {first_line - 1} as line_number,
            null::varchar as split_fault, null::varchar as raw_line, {fields}
        from {reader}
    """


def split_rows_query(rows: Iterable[Row], fields: Sequence[str], scratch: Path) -> str:
    """Writes rows, whose cells are those fields, to a file that DuckDB cannot misread."""
    path, no_cells = scratch / "split.csv", [""] * len(fields)
    with path.open("w", encoding="utf-8", errors="replace", newline="") as stream:
        writer = csv.writer(stream, quoting=csv.QUOTE_ALL, lineterminator="\n")
        stream.write("split rows\n")  # DuckDB takes the first line end that it meets, even in quotes, for the file's.
        writer.writerows(
            (line, fault, text[:_RAW_LINE_CHARACTERS], *no_cells) if fault else (line, "", "", *cells)
            for line, cells, text, fault in rows
        )
    reader = _read_csv(path, ",", ["line_number", "split_fault", "raw_line", *fields], 1, _SPLIT_LINE_BYTES)
    return f"select * replace (line_number::bigint as line_number) from {reader}"


def _read_csv(path: Path, delimiter: str, columns: Sequence[str], skip: int, line_bytes: int) -> str:
    return f"""read_csv(
        {exact_path(path)}, columns = {dict.fromkeys(columns, "varchar")}, delim = {literal(delimiter)},
        quote = '"', escape = '"', header = false, skip = {skip}, auto_detect = false, strict_mode = true,
        compression = 'none', max_line_size = {line_bytes}, buffer_size = {line_bytes + 3 * limits.MEGABYTE}
    )"""
