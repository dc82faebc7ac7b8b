"""Brings the Parquet tables that dbt reads up to date with a workspace's seeds."""

from contextlib import suppress
from pathlib import Path

from access_rating.errors import InputError, first_few
from access_rating.intake.seeds.declared import SeedTable, declared_tables, shipped_tariff_ids
from access_rating.intake.seeds.finding import Files, file_of, files_named, files_under, slips_for, workspace_files
from access_rating.intake.seeds.fixed_zones import fixed_zone_warnings
from access_rating.intake.seeds.reading import (
    Readings,
    SeedFile,
    UnreadColumn,
    Warn,
    WrittenSeed,
    open_table,
    read_seed,
    read_shipped,
)
from access_rating.intake.tables.headers import excerpt, name_key
from access_rating.intake.tables.sheets import open_sheets
from access_rating.storage.database import connect, write_parquet
from access_rating.storage.folders import intake_dir, keep_only, scratch_folder

_ABOUT_A_ROW = {"source_file": "varchar", "source_row": "bigint", "row_values": "varchar", "is_shipped_row": "boolean"}
_DOUBTS = "doubtful_columns.parquet"
_ABOUT_A_DOUBT = dict.fromkeys(("file_name", *UnreadColumn._fields), "varchar")


def company_table_headers() -> dict[str, list[str]]:
    company_tables = (table for table in declared_tables() if table.shipped_file is None)
    return {table.name: [column.name for column in table.columns] for table in company_tables}


def refresh_seeds(
    root: Path, *, overlay: Path | None = None, into: Path | None = None, warn: Warn = lambda _: None
) -> list[SeedFile]:
    """Writes <table>.parquet for every declared table, or nothing if any cannot be read.

    The tables in `overlay` take the place of the workspace's. An optional table that has no file is not listed.
    """
    own = workspace_files(root)
    overlaid = files_under(overlay, overlay.as_posix()) if overlay else {}
    seeds, problems = [], []
    for table in declared_tables():
        try:
            seeds.append(_from_overlay(table, overlaid, own, warn) or _from_workspace(table, own, warn))
        except InputError as error:
            problems.append(str(error))

    files = [seed.file for seed in seeds if seed.file]
    folder = into or intake_dir(root) / "seeds"
    with scratch_folder(folder.with_name(f"{folder.name}_scratch")) as scratch, connect(scratch) as connection:
        readings = Readings(connection, seeds)
        problems += [problem for seed in seeds for problem in readings.problems(seed)]
        if problems:
            raise InputError("\n".join(first_few(problems)))
        for seed in seeds:
            columns = {column.name: "varchar" for column in seed.table.columns} | _ABOUT_A_ROW
            write_parquet(connection, columns, _rows(seed, readings), scratch, folder / f"{seed.table.name}.parquet")
        doubts = [(file.file_name, *column) for file in files for column in file.unread if column.may_mean]
        write_parquet(connection, _ABOUT_A_DOUBT, doubts, scratch, folder / _DOUBTS)
    keep_only(folder, {_DOUBTS, *(f"{seed.table.name}.parquet" for seed in seeds)})
    for warning in fixed_zone_warnings(next(seed for seed in seeds if seed.table.name == "end_offices"), readings):
        warn(warning)
    return files


def _rows(seed: WrittenSeed, readings: Readings) -> list[list[object]]:
    """A shipped tariff's row counts as shipped in a workspace's copy too, so that tariffs.csv alone can drop it."""
    name = seed.file.file_name if seed.file else None
    return [
        [*values.values(), name, row.line, excerpt(row.text), values.get("tariff_id") in shipped_tariff_ids()]
        for row, values in readings.rows(seed)
    ]


def _from_overlay(table: SeedTable, files: Files, own: Files, warn: Warn) -> WrittenSeed | None:
    if name := file_of(table.name, files):
        seed = read_seed(table, files[name], name)
        in_use = _from_workspace(table, own, lambda _: None).file
        assert seed.file
        for column in seed.file.unread:
            is_copied = in_use and column.heading in (each.heading for each in in_use.unread)
            if column.may_mean and not is_copied:
                raise InputError(column.message)
            if column.may_mean or not is_copied:
                warn(column.message)
        return seed
    for slip in slips_for(table, files):
        raise InputError(slip)
    return None


def _from_workspace(table: SeedTable, files: Files, warn: Warn) -> WrittenSeed:
    if table.new_in:
        files = _without_namesakes(table, files, warn)
    if name := file_of(table.name, files):
        return read_seed(table, files[name], name)
    # To pass over a file that was meant to be the table would change a bill. But an earlier release
    # passed over any file with a name like a new table's.
    for slip in slips_for(table, files):
        if not table.new_in:
            raise InputError(slip)
        warn(slip)
    if table.shipped_file:
        return read_shipped(table)
    if table.optional:
        return WrittenSeed(table)
    raise InputError(f"seeds/{table.name}.csv is missing. It needs the columns {', '.join(table.required_columns)}")


def _without_namesakes(table: SeedTable, files: Files, warn: Warn) -> Files:
    """A workspace may have used a new table's name for something else."""
    kept = dict(files)
    for name in files_named(table.name, files):
        if cause := _why_unrelated(table, files[name], name):
            warn(f"{cause}. The file is passed over, because it does not seem to be the table {table.name}")
            del kept[name]
    return kept


def _why_unrelated(table: SeedTable, path: Path, name: str) -> InputError | None:
    """A file that has the required columns is the table, whatever else is wrong with it."""
    try:
        with open_table(table, path, name):
            return None
    except InputError as error:
        required = set(map(name_key, table.required_columns))
        with suppress(InputError), open_sheets(path, name) as sheets:
            if any(required <= set(map(name_key, row.cells)) for sheet in sheets for row in sheet.head):
                return None
        return error
