"""Finds the records of a standard call file in Parquet, and gives its typed columns as text."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from access_rating.errors import InputError
from access_rating.intake.calls.feeds import Feed
from access_rating.intake.calls.field_names import STANDARD_FIELDS
from access_rating.intake.calls.text_records import Records
from access_rating.intake.tables.headers import ExpectedColumns, excerpt, locate_columns
from access_rating.storage.database import Connection, exact_path

# Past these a float has lost digits.
_EXACT_BELOW = {"FLOAT": 2**24, "DOUBLE": 2**53}


def parquet_records(
    connection: Connection, path: Path, label: str, feed: Feed, expected: ExpectedColumns
) -> Iterator[Records]:
    with _damage_as_input_error(label):
        columns = connection.execute(f"describe from read_parquet({exact_path(path)})").fetchall()
    positions = locate_columns([column[0] for column in columns], expected, label)
    fields = {name: _as_text(f"c{at}", columns[at][1]) for name, at in positions.items()}
    aliases = [f"c{at}" for at in range(len(columns))]
    yield Records(
        f"""
        select line_number, null::varchar as split_fault, null::varchar as raw_line, null::varchar as unbillable_reason,
            {", ".join(f"{fields.get(name, 'null::varchar')} as {name}" for name in STANDARD_FIELDS)}
        from (
            select row_number() over () as line_number, *
            from read_parquet({exact_path(path)}) as file ({", ".join(aliases)})
        )
        where {" or ".join(f"{alias}::varchar <> ''" for alias in [f"c{at}" for at in positions.values()])}
        """,
        feed.decimal_mark or ".",
    )


def check_parquet(connection: Connection, path: Path, label: str) -> None:
    """Reads it all and writes nothing, which tells a damaged file from a full disk."""
    with _damage_as_input_error(label):
        connection.execute(f"select max(hash(columns(*))) from read_parquet({exact_path(path)})").fetchall()


@contextmanager
def _damage_as_input_error(label: str) -> Iterator[None]:
    try:
        yield
    except (duckdb.OutOfMemoryException, duckdb.InterruptException):
        raise
    except (duckdb.Error, UnicodeDecodeError) as error:
        raise InputError(f"{label}: the Parquet file is damaged or cut short: {excerpt(str(error))}") from error


def _as_text(column: str, kind: str) -> str:
    if kind in _EXACT_BELOW:
        return f"""case
            when isnan({column}) then null
            when abs({column}) >= {_EXACT_BELOW[kind]} then printf('%E', {column})
            when {column} = trunc({column}) then {column}::bigint::varchar
            else {column}::varchar::decimal(38, 6)::varchar
        end"""
    if kind.startswith("DECIMAL") and kind.endswith(")"):
        return f"if({column} = trunc({column}), trunc({column})::varchar, {column}::varchar)"
    if kind == "TIMESTAMP WITH TIME ZONE":
        return f"replace(make_timestamp(epoch_us({column}))::varchar, ' ', 'T') || 'Z'"
    if kind == "INTERVAL":
        return f"epoch({column})::decimal(38, 6)::varchar"
    return f"{column}::varchar"
