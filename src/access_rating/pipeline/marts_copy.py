"""The copy of the marts from which each publication is made. It is kept, so that only changed months are written."""

import json
from pathlib import Path
from typing import NamedTuple

from access_rating.pipeline.marts import Mart
from access_rating.storage.database import Connection, identifier, literal
from access_rating.storage.durable import flush, swap_in
from access_rating.storage.folders import keep_only, remove
from access_rating.storage.parquet_joining import join_parquet

COPY_FOLDER = "publication"

# A smaller mart is quicker to write whole.
LEAST_ROWS_BY_MONTH = 200_000

# DuckDB 2's own format would shut out the 1.x clients that BI tools embed.
_STORAGE_VERSION = "v1.0.0"


class _Months(NamedTuple):
    """Two months with the same signature have the same rows."""

    column: str
    signatures: dict[str, str]


def update_copy(built: Connection, folder: Path, parquet_files: dict[Path, Mart]) -> Path:
    """Writes each mart to its Parquet file, and gives the path of a database that holds them all."""
    database, record = folder / "marts.duckdb", folder / "months.json"
    held = _take_record(record, database)
    months = _months_built(built, {mart.name for mart in parquet_files.values()})

    built.execute(f"attach {literal(database)} as draft (type duckdb, storage_version '{_STORAGE_VERSION}')")
    built.begin()
    for (name,) in built.sql("select table_name from duckdb_tables() where database_name = 'draft'").fetchall():
        if name not in months or name not in held:
            built.execute(f"drop table draft.{identifier(name)}")
    for parquet, mart in parquet_files.items():
        if mart.name in months:
            join_parquet(_write_months(built, mart, months[mart.name], held.get(mart.name, {}), folder), parquet)
        else:
            _write_whole(built, mart, parquet)
        _describe(built, mart)
    built.execute("commit; checkpoint draft; detach draft")

    keep_only(folder, {database.name, *months})
    draft = record.with_suffix(".draft")
    draft.write_text(json.dumps({name: each.signatures for name, each in months.items()}), encoding="utf-8")
    swap_in(draft, record)
    return database


def _take_record(record: Path, database: Path) -> dict[str, dict[str, str]]:
    """The record is away while the copy changes, so after a kill the copy is made anew."""
    if not (record.exists() and database.exists()):
        remove(record.parent)
        record.parent.mkdir(parents=True)
        return {}
    held = dict(json.loads(record.read_bytes()))
    record.unlink()
    flush(record.parent)
    return held


def _months_built(built: Connection, marts: set[str]) -> dict[str, _Months]:
    """The large marts that dbt built by month: see macros/rating/by_month.sql."""
    sizes = dict(built.sql("select table_name, estimated_size from duckdb_tables() where not temporary").fetchall())
    months: dict[str, _Months] = {}
    if "built_months" in sizes:
        listed = built.sql("select model, month_column, month, signature from built_months order by month")
        for model, column, month, signature in listed.fetchall():
            if model in marts and month and sizes[model] >= LEAST_ROWS_BY_MONTH:
                months.setdefault(model, _Months(column, {})).signatures[str(month)] = str(signature)
    return months


def _write_whole(built: Connection, mart: Mart, parquet: Path) -> None:
    name = identifier(mart.name)
    # Each mart leads with its key, so this order is stable, reads well, and lets a query skip to its customer.
    built.execute(f"create table draft.{name} as from {name} order by all")
    built.execute(f"copy draft.{name} to {literal(parquet)} (format parquet)")


def _write_months(built: Connection, mart: Mart, months: _Months, held: dict[str, str], folder: Path) -> list[Path]:
    """Gives a Parquet file for each month."""
    name = identifier(mart.name)
    parts = {month: folder / mart.name / f"{month}.parquet" for month in months.signatures}
    kept = {month for month, part in parts.items() if held.get(month) == months.signatures[month] and part.exists()}
    (folder / mart.name).mkdir(exist_ok=True)
    keep_only(folder / mart.name, {parts[month].name for month in kept})

    built.execute(f"create table if not exists draft.{name} as from {name} limit 0")
    for month in held.keys() - kept:
        built.execute(f"delete from draft.{name} where {months.column} = date '{month}'")
    for month in sorted(parts.keys() - kept):
        of_month = f"where {months.column} = date '{month}'"
        built.execute(f"insert into draft.{name} from {name} {of_month} order by all")
        built.execute(f"copy (from draft.{name} {of_month}) to {literal(parts[month])} (format parquet)")
        flush(parts[month])
    return list(parts.values())


def _describe(built: Connection, mart: Mart) -> None:
    table = f"draft.{identifier(mart.name)}"
    # A team's YAML may describe a column that its model does not have.
    present = {column.lower() for column in built.sql(f"from {table}").columns}
    comments = [
        f"comment on column {table}.{identifier(column)} is {literal(text)}"
        for column, text in mart.columns.items()
        if column.lower() in present
    ]
    built.execute(";".join([f"comment on table {table} is {literal(mart.description)}", *comments]))
