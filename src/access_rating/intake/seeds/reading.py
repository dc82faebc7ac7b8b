"""Reads a seed's file into rows of canonical text. Whether the values make sense is for SQL."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

import xxhash

from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.seeds.declared import SeedColumn, SeedTable
from access_rating.intake.seeds.values import NUMBER_FORMS, Reading, Written, read_values
from access_rating.intake.tables.decoding import Container, check_code_page, container_of, open_bytes
from access_rating.intake.tables.headers import ExpectedColumns, Table, excerpt, find_table, name_words, nearest
from access_rating.intake.tables.sheets import open_sheets
from access_rating.intake.tables.splitting import Row, is_blank
from access_rating.intake.tables.unsaved import UNSAVED_FORMULA
from access_rating.intake.values.forms import decimal_mark_of
from access_rating.storage.database import Connection

Warn = Callable[[str], None]
Values = dict[str, str | None]


@dataclass(frozen=True)
class SeedFile:
    """A file that was read. `new_columns` are those of its columns that the last release did not read."""

    table: str
    file_name: str
    size_bytes: int
    checksum: str
    rows: int
    new_columns: tuple[str, ...] = ()


@dataclass(frozen=True)
class WrittenSeed:
    """Each row comes with its values in the order of the table's columns, or none if it could not be split."""

    table: SeedTable
    file: SeedFile | None = None
    rows: list[tuple[Row, list[Written]]] = field(default_factory=list)


class Readings:
    """What the values of some seeds mean."""

    def __init__(self, connection: Connection, seeds: Sequence[WrittenSeed]) -> None:
        self._readings = read_values(connection, {each for seed in seeds for _, values in seed.rows for each in values})

    def rows(self, seed: WrittenSeed) -> Iterator[tuple[Row, Values]]:
        names = [column.name for column in seed.table.columns]
        for row, values in seed.rows:
            yield row, {name: self._readings[each].value for name, each in zip(names, values, strict=True)}

    def problems(self, seed: WrittenSeed) -> Iterator[str]:
        for row, values in seed.rows:
            pairs = zip(seed.table.columns, values, strict=False)
            causes = [row.fault, *(_cause(column, written, self._readings[written]) for column, written in pairs)]
            for cause in filter(None, causes):
                assert seed.file
                yield f"{seed.file.file_name}, row {row.line}: {cause} [{excerpt(row.text)}]"


def _cause(column: SeedColumn, written: Written, reading: Reading) -> str | None:
    if written.text == UNSAVED_FORMULA:
        return (
            f"{column.name} is a formula with no saved result: recalculate the workbook in a spreadsheet, and save it"
        )
    if reading.problem:
        advice = ". If the column holds something else, rename it" if column.is_new else ""
        return f'{column.name} "{excerpt(written.text.strip(), 60)}" {reading.problem}{advice}'
    if reading.value is None and not (column.optional or column.may_be_blank):
        return f"{column.name} is blank"
    return None


def read_shipped(table: SeedTable) -> WrittenSeed:
    assert table.shipped_file
    return read_seed(table, table.shipped_file, f"shipped:{table.shipped_file.name}")


def read_seed(table: SeedTable, path: Path, name: str, warn: Warn = lambda _: None) -> WrittenSeed:
    with open_bytes(path, name) as stream:
        content = stream.read(limits.SEED_BYTES + 1)
    if len(content) > limits.SEED_BYTES:
        raise InputError(f"{name}: it is larger than the limit of {limits.SEED_BYTES // limits.MEGABYTE} MB for a seed")
    if container_of(path, name) is Container.TEXT:
        check_code_page(content, name)
    with open_table(table, path, name) as found:
        if found is None and not table.optional:
            raise InputError(f"{name}: the file is empty. It needs the columns {', '.join(table.required_columns)}")
        rows = _written_rows(table, found, name) if found else []
    new_columns: tuple[str, ...] = ()
    if found and rows:
        new_columns = tuple(each for each in table.new_columns if each in found.positions)
        for warning in _lookalikes_of_new_columns(table, found):
            warn(f"{name}: {warning}")
    checksum = xxhash.xxh3_128_hexdigest(content)
    return WrittenSeed(table, SeedFile(table.name, name, len(content), checksum, len(rows), new_columns), rows)


@contextmanager
def open_table(table: SeedTable, path: Path, name: str) -> Iterator[Table | None]:
    """None if the file is blank."""

    def lookalike(column: str, headers: Collection[str]) -> str | None:
        # A file that the last release read must not be refused for a column that it passed over.
        may_refuse = column in table.required_columns or column not in table.new_columns
        return _lookalike(column, headers) if may_refuse else None

    names = {column.name: column.name for column in table.columns}
    with open_sheets(path, name) as sheets:
        yield find_table(sheets, ExpectedColumns(names, table.required_columns, lookalike), name)


def _written_rows(table: SeedTable, found: Table, name: str) -> list[tuple[Row, list[Written]]]:
    rows = list(islice(_judged_by_cell(found), limits.SEED_ROWS + 1))
    if len(rows) > limits.SEED_ROWS:
        raise InputError(f"{name}: it has more than the limit of {limits.SEED_ROWS:,} rows for a seed")

    places = [(column.form, found.positions.get(column.name)) for column in table.columns]
    number_places = [at for form, at in places if form in NUMBER_FORMS and at is not None]
    numbers = (row.cells[at] for row in rows if not row.fault for at in number_places)
    mark = decimal_mark_of(found.sheet.delimiter, numbers)
    return [
        (row, [] if row.fault else [Written(form, mark, "" if at is None else row.cells[at]) for form, at in places])
        for row in rows
    ]


def _judged_by_cell(found: Table) -> Iterator[Row]:
    """A formula with no saved result does no harm in a column that is not read."""
    for row in found.rows():
        if row.fault != UNSAVED_FORMULA:
            yield row
        elif not is_blank([row.cells[at] for at in found.positions.values()]):
            yield row._replace(fault=None)


def _lookalike(column: str, headers: Collection[str]) -> str | None:
    """Generous, because a seed's column that is ignored changes a bill: "miles" is transport_miles."""
    own = name_words(column)
    related = (header for header in headers if (words := name_words(header)) and (words <= own or words >= own))
    return nearest(column, headers, 0.75) or next(related, None)


def _lookalikes_of_new_columns(table: SeedTable, found: Table) -> Iterator[str]:
    unread = [cell.strip() for at, cell in enumerate(found.header.cells) if at not in found.positions.values()]
    for column in table.new_columns:
        if column not in found.positions and (header := _lookalike(column, unread)):
            yield f'the column "{excerpt(header, 60)}" is not read. If it is {column}, give it that name'
