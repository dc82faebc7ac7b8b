"""Reads a workspace's seeds into Parquet tables of canonical text. Whether the values make sense is for SQL."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

import xxhash

from access_rating.errors import InputError, first_few
from access_rating.intake import limits
from access_rating.intake.listing import list_files
from access_rating.intake.seeds.declared import SeedTable, check_no_slip, declared_tables, file_of, workspace_files
from access_rating.intake.seeds.values import NUMBER_FORMS, Reading, Written, read_values
from access_rating.intake.tables.decoding import Container, check_code_page, container_of, open_bytes
from access_rating.intake.tables.headers import ExpectedColumns, excerpt, find_table, name_words, nearest
from access_rating.intake.tables.sheets import open_sheets
from access_rating.intake.tables.splitting import Row
from access_rating.intake.values.forms import decimal_mark_of
from access_rating.storage.database import connect, write_parquet
from access_rating.storage.folders import intake_dir, keep_only, scratch_folder


@dataclass(frozen=True)
class SeedFile:
    """A file that was read. An optional table that has no file has no entry."""

    table: str
    file_name: str
    size_bytes: int
    checksum: str
    rows: int
    new_columns: tuple[str, ...] = ()


@dataclass(frozen=True)
class _WrittenSeed:
    """Each row comes with its values in the order of the table's columns, or none if it could not be split."""

    table: SeedTable
    file: SeedFile | None = None
    rows: list[tuple[Row, list[Written]]] = field(default_factory=list)


def company_table_headers() -> dict[str, list[str]]:
    company_tables = (table for table in declared_tables() if table.shipped_file is None)
    return {table.name: [column.name for column in table.columns] for table in company_tables}


def newly_read(seeds: list[SeedFile]) -> list[str]:
    """Lines that name the columns which the last release passed over and this one reads."""
    return [f"{seed.file_name}: now read: {', '.join(seed.new_columns)}" for seed in seeds if seed.new_columns]


def refresh_seeds(
    root: Path, *, overlay: Path | None = None, into: Path | None = None, warn: Callable[[str], None] = lambda _: None
) -> list[SeedFile]:
    """Writes .work/intake/seeds/<table>.parquet for every declared table, or nothing if any cannot be read."""
    tables, files = declared_tables(), workspace_files(root)
    overlaid = {f"{overlay}/{name}": path for name, path in list_files(overlay).items()} if overlay else {}
    seeds, problems = [], []
    for table in tables:
        try:
            seeds.append(_load(table, overlaid if file_of(table.name, overlaid) else files, tables))
        except InputError as error:
            problems.append(str(error))

    folder = into or intake_dir(root) / "seeds"
    with scratch_folder(intake_dir(root) / "seeds_scratch") as scratch, connect(scratch) as connection:
        readings = read_values(connection, {value for seed in seeds for _, values in seed.rows for value in values})
        problems += [problem for seed in seeds for problem in _problems(seed, readings)]
        if problems:
            raise InputError("\n".join(first_few(problems)))
        for seed in seeds:
            columns = {column.name: "varchar" for column in seed.table.columns}
            columns |= {"source_file": "varchar", "source_row": "bigint", "row_values": "varchar"}
            file_name = seed.file.file_name if seed.file else None
            rows = [
                [*(readings[each].value for each in values), file_name, row.line, excerpt(row.text)]
                for row, values in seed.rows
            ]
            write_parquet(connection, columns, rows, scratch, folder / f"{seed.table.name}.parquet")
    keep_only(folder, {f"{table.name}.parquet" for table in tables})
    return [seed.file for seed in seeds if seed.file]


def _load(table: SeedTable, files: dict[str, Path], tables: list[SeedTable]) -> _WrittenSeed:
    if name := file_of(table.name, files):
        return _read(table, files[name], name)
    check_no_slip(table, files, tables)
    if table.shipped_file:
        return _read(table, table.shipped_file, f"shipped:{table.shipped_file.name}")
    if table.optional:
        return _WrittenSeed(table)
    required = ", ".join(column.name for column in table.columns if not column.optional)
    raise InputError(f"seeds/{table.name}.csv is missing. It needs the columns {required}")


def _read(table: SeedTable, path: Path, name: str) -> _WrittenSeed:
    with open_bytes(path, name) as stream:
        content = stream.read(limits.SEED_BYTES + 1)
    if len(content) > limits.SEED_BYTES:
        raise InputError(f"{name}: it is larger than the limit of {limits.SEED_BYTES // limits.MEGABYTE} MB for a seed")
    if container_of(path, name) is Container.TEXT:
        check_code_page(content, name)
    rows = _written_rows(table, path, name)
    return _WrittenSeed(
        table, SeedFile(table.name, name, len(content), xxhash.xxh3_128_hexdigest(content), len(rows)), rows
    )


def _written_rows(table: SeedTable, path: Path, name: str) -> list[tuple[Row, list[Written]]]:
    required = [column.name for column in table.columns if not column.optional]
    expected = ExpectedColumns({column.name: column.name for column in table.columns}, required, _lookalike)
    with open_sheets(path, name) as sheets:
        found = find_table(sheets, expected, name)
        if found is None:
            if table.optional:
                return []
            raise InputError(f"{name}: the file is empty. It needs the columns {', '.join(required)}")
        rows = list(islice(found.rows(), limits.SEED_ROWS + 1))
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


def _lookalike(column: str, headers: Collection[str]) -> str | None:
    """Generous, because a seed's column that is ignored changes a bill: "miles" is transport_miles."""
    own = name_words(column)
    related = (header for header in headers if (words := name_words(header)) and (words <= own or words >= own))
    return nearest(column, headers, 0.75) or next(related, None)


def _problems(seed: _WrittenSeed, readings: dict[Written, Reading]) -> Iterator[str]:
    for row, values in seed.rows:
        causes = [row.fault] if row.fault else []
        for column, written in zip(seed.table.columns, values, strict=False):
            value, problem = readings[written]
            if problem:
                causes.append(f'{column.name} "{excerpt(written.text.strip(), 60)}" {problem}')
            elif value is None and not (column.optional or column.may_be_blank):
                causes.append(f"{column.name} is blank")
        for cause in causes:
            assert seed.file
            yield f"{seed.file.file_name}, row {row.line}: {cause} [{excerpt(row.text)}]"
