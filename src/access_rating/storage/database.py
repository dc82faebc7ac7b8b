"""DuckDB: a private connection, rows by name, and users' text and paths kept as text."""

import glob
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import duckdb

Connection = duckdb.DuckDBPyConnection
Row = dict[str, Any]


def connect(scratch: Path, memory_limit: str | None = None) -> Connection:
    """Each query runs on its caller's thread alone, so rows keep their order and memory stays small."""
    config: dict[str, str | bool | int | float | list[str]] = {
        "threads": 1,
        "temp_directory": str(scratch / "spill"),
        "autoinstall_known_extensions": False,
    }
    if memory_limit:
        config["memory_limit"] = memory_limit
    connection = duckdb.connect(config=config)
    connection.execute("set enable_progress_bar = false")
    return connection


def rows(connection: Connection, sql: str, *parameters: object) -> list[Row]:
    result = connection.execute(sql, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, values, strict=True)) for values in result.fetchall()]


def literal(text: str | Path | None) -> str:
    return "null::varchar" if text is None else "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def exact_path(path: Path) -> str:
    """Arguments that make a DuckDB reader take this one file, whatever its name holds."""
    return f"{literal(glob.escape(str(path)))}, hive_partitioning = false"


def can_name(path: Path) -> bool:
    """DuckDB's paths must be UTF-8, and its globs take a backslash for a separator."""
    return "\\" not in path.as_posix() and str(path).isprintable()


def from_json(columns: Mapping[str, str]) -> str:
    """A query for the rows in parameter 1, from `to_json`. Binding values one by one is far slower."""
    typed = ", ".join(f'cells[{at}]::{kind} as "{name}"' for at, (name, kind) in enumerate(columns.items(), 1))
    return f"""select {typed} from (select unnest(from_json($1, '[["varchar"]]')) as cells)"""


def to_json(rows: Sequence[Sequence[object]]) -> list[str]:
    return [json.dumps(rows)]


def write_parquet(
    connection: Connection, columns: Mapping[str, str], rows: Sequence[Sequence[object]], scratch: Path, target: Path
) -> None:
    """Replaces the target by rename, so that it is never seen half written."""
    draft = scratch / "table.parquet"
    connection.execute(f"copy ({from_json(columns)}) to {literal(draft)} (format parquet)", to_json(rows))
    target.parent.mkdir(parents=True, exist_ok=True)
    draft.replace(target)
