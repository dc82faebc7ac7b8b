"""Brings the Parquet tables that dbt reads up to date with a workspace's seeds."""

from pathlib import Path

from access_rating.errors import InputError, first_few
from access_rating.intake.seeds.declared import SeedTable, declared_tables, shipped_tariff_ids
from access_rating.intake.seeds.finding import Files, file_of, files_named, files_under, slips_for, workspace_files
from access_rating.intake.seeds.fixed_zones import fixed_zone_warnings
from access_rating.intake.seeds.reading import Readings, Warn, WrittenSeed, open_table, read_seed, read_shipped
from access_rating.intake.seeds.reading import SeedFile as SeedFile
from access_rating.intake.tables.headers import excerpt
from access_rating.storage.database import connect, write_parquet
from access_rating.storage.folders import intake_dir, keep_only, scratch_folder

_ABOUT_A_ROW = {"source_file": "varchar", "source_row": "bigint", "row_values": "varchar", "is_shipped_row": "boolean"}


def company_table_headers() -> dict[str, list[str]]:
    company_tables = (table for table in declared_tables() if table.shipped_file is None)
    return {table.name: [column.name for column in table.columns] for table in company_tables}


def newly_read(seeds: list[SeedFile]) -> list[str]:
    """Lines that name the columns which the last release passed over and this one reads."""
    return [
        f"{seed.file_name}: this release has begun to read {', '.join(seed.new_columns)}"
        for seed in seeds
        if seed.new_columns
    ]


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
            seeds.append(_from_overlay(table, overlaid, warn) or _from_workspace(table, own, warn))
        except InputError as error:
            problems.append(str(error))

    folder = into or intake_dir(root) / "seeds"
    with scratch_folder(folder.with_name(f"{folder.name}_scratch")) as scratch, connect(scratch) as connection:
        readings = Readings(connection, seeds)
        problems += [problem for seed in seeds for problem in readings.problems(seed)]
        if problems:
            raise InputError("\n".join(first_few(problems)))
        for seed in seeds:
            columns = {column.name: "varchar" for column in seed.table.columns} | _ABOUT_A_ROW
            write_parquet(connection, columns, _rows(seed, readings), scratch, folder / f"{seed.table.name}.parquet")
    keep_only(folder, {f"{seed.table.name}.parquet" for seed in seeds})
    for warning in fixed_zone_warnings(next(seed for seed in seeds if seed.table.name == "end_offices"), readings):
        warn(warning)
    return [seed.file for seed in seeds if seed.file]


def _rows(seed: WrittenSeed, readings: Readings) -> list[list[object]]:
    """A shipped tariff's row counts as shipped in a workspace's copy too, so that tariffs.csv alone can drop it."""
    name = seed.file.file_name if seed.file else None
    return [
        [*values.values(), name, row.line, excerpt(row.text), values.get("tariff_id") in shipped_tariff_ids()]
        for row, values in readings.rows(seed)
    ]


def _from_overlay(table: SeedTable, files: Files, warn: Warn) -> WrittenSeed | None:
    if name := file_of(table.name, files):
        return read_seed(table, files[name], name, warn)
    for slip in slips_for(table, files):
        raise InputError(slip)
    return None


def _from_workspace(table: SeedTable, files: Files, warn: Warn) -> WrittenSeed:
    if table.is_new:
        files = _without_namesakes(table, files, warn)
    if name := file_of(table.name, files):
        return read_seed(table, files[name], name, warn)
    # To pass over a file that was meant to be the table would change a bill. A new table changes no amount.
    for slip in slips_for(table, files):
        if not table.is_new:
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
        try:
            with open_table(table, files[name], name):
                pass
        except InputError as error:
            warn(f"{error}. The file is passed over, as something other than the table {table.name}")
            del kept[name]
    return kept
