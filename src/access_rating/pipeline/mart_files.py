"""Has DuckDB write the marts as a new database, and each as a Parquet file."""

from pathlib import Path

from pydantic import ByteSize, TypeAdapter

from access_rating.pipeline.marts import Mart
from access_rating.storage.database import Connection, identifier, literal

# Sorting a larger mart would take longer than writing it twice, and nobody reads one from the top.
MOST_ROWS_SORTED = 1_000_000

# DuckDB keeps all that it reads and writes until it reaches its limit, though copying needs little.
_MOST_BYTES_OF_MEMORY = 1_000_000_000

# DuckDB 2's own format would shut out the 1.x clients that BI tools embed.
_STORAGE_VERSION = "v1.0.0"


def write_marts(built: Connection, parquet_files: dict[Path, Mart], database: Path, memory_limit: str) -> None:
    memory = min(TypeAdapter(ByteSize).validate_python(memory_limit), _MOST_BYTES_OF_MEMORY)
    built.execute(f"set memory_limit = '{int(memory)}B'")
    built.execute(f"attach {literal(database)} as draft (type duckdb, storage_version '{_STORAGE_VERSION}')")
    built.begin()
    for parquet, mart in parquet_files.items():
        name = identifier(mart.name)
        [(is_sorted,)] = built.sql(f"select count(*) <= {MOST_ROWS_SORTED} from {name}").fetchall()
        # Keeping an order leaves one core to write, which more than doubles the time of a large mart.
        built.execute(f"set preserve_insertion_order = {is_sorted}")
        # Each mart leads with its key, so this order is stable and reads well.
        built.execute(f"create table draft.{name} as from {name} {'order by all' if is_sorted else ''}")
        built.execute(f"copy draft.{name} to {literal(parquet)} (format parquet)")
        _describe(built, mart)
    built.execute("commit; checkpoint draft; detach draft")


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
