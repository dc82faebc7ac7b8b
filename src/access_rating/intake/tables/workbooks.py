"""Reads an xlsx workbook's cells as the text that a CSV would hold."""

import errno
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl

from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.tables.decoding import open_bytes
from access_rating.intake.tables.sheets import Sheet, check_width
from access_rating.intake.tables.splitting import Row

# These are about styles and extensions that would be lost on saving, and we only read.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")

_EXACT_DIGITS = 15
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|\\.')


@contextmanager
def open_workbook(path: Path, label: str) -> Iterator[list[Sheet]]:
    with open_bytes(path, label) as stream:
        with _damage_as_input_error(label):
            with zipfile.ZipFile(stream) as archive:
                _check_archive(archive, path.stat().st_size, label)
            book = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False)
        with closing(book):
            yield [
                Sheet(
                    head=list(islice(_filled_rows(sheet, label), limits.LINES_ABOVE_HEADER + 1)),
                    rows=partial(_fitted_rows, sheet, label),
                    title=sheet.title,
                )
                for sheet in book.worksheets
            ]


def _check_archive(archive: zipfile.ZipFile, packed_bytes: int, label: str) -> None:
    if "[Content_Types].xml" not in archive.namelist():
        raise InputError(f"{label}: it is a zip archive, not an xlsx workbook. Unpack it, or save it as CSV or xlsx")
    # zipfile never unpacks more than a member declares, so the declared sizes can be trusted.
    unpacked_bytes = sum(member.file_size for member in archive.infolist())
    most_bytes = min(limits.WORKBOOK_UNPACKED_BYTES, limits.most_unpacked_bytes(packed_bytes))
    if unpacked_bytes > most_bytes:
        raise InputError(
            f"{label}: the workbook unpacks to {unpacked_bytes // limits.MEGABYTE:,} MB, more than the limit of "
            f"{most_bytes // limits.MEGABYTE:,} MB for a file of its size. Save it as CSV"
        )


@contextmanager
def _damage_as_input_error(label: str) -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever the zip, XML and number parsers raise.
        if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
            raise
        raise InputError(f"{label}: the workbook is damaged: {error}") from error


def _filled_rows(sheet: Any, label: str) -> Iterator[Row]:  # noqa: ANN401 (openpyxl's read-only sheet is private)
    sheet.reset_dimensions()  # Some writers declare a size that is too small.
    with _damage_as_input_error(label):
        for number, row in enumerate(sheet.iter_rows(), 1):
            if number > limits.WORKBOOK_ROWS:
                raise InputError(f"{label}: the sheet has more than the limit of {limits.WORKBOOK_ROWS:,} rows")
            cells = ["" if cell.value is None else _as_text(cell.value, cell.number_format) for cell in row]
            while cells and not cells[-1].strip():
                cells.pop()
            check_width(len(cells), f"{label}, row {number}")
            text = ",".join(cells)
            if len(text) > limits.LINE_CHARACTERS:
                raise InputError(
                    f"{label}, row {number}: the row is longer than the limit of {limits.LINE_CHARACTERS:,} characters"
                )
            if cells:
                yield Row(number, cells, text)


def _fitted_rows(sheet: Any, label: str, first_line: int, widths: range) -> Iterator[Row]:  # noqa: ANN401
    for row in _filled_rows(sheet, label):
        if row.line >= first_line:
            # A cell cannot shift as a field can: a short row ends in blanks, and a long one has a note beside it.
            yield row._replace(cells=(row.cells + [""] * (widths[0] - len(row.cells)))[: widths[-1]])


def _as_text(value: object, number_format: str | None) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        number = Decimal(f"{value:.{_EXACT_DIGITS}g}")
        if "%" in _LITERAL_IN_FORMAT.sub("", number_format or ""):
            return f"{(number * 100).normalize():f}%"
        # A spreadsheet keeps 15 digits, so a longer number is shown as what it is: rounded.
        return f"{number:f}" if abs(value) < 10**_EXACT_DIGITS else f"{number:E}"
    if isinstance(value, datetime):
        return value.isoformat(sep=" ")
    if isinstance(value, timedelta):
        return f"{Decimal(str(value.total_seconds())).normalize():f}"
    return str(value)
