"""How a scenario's tables differ from the workspace's own."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb

from access_rating.intake.seeds.declared import SeedTable, declared_tables
from access_rating.storage.database import Connection, exact_path, identifier

_FIGURES = ("number", "percent", "money")
_DATES = ("date", "month")


@dataclass(frozen=True)
class ChangedTable:
    """A row is left out if the scenario has none like it but for its figures.

    `new_rows_start` has the earliest date in each new or edited row.
    """

    name: str
    own_rows: int
    rows_left_out: int
    new_rows_start: list[date]


def changed_tables(own_seeds: Path, changed_seeds: Path) -> list[ChangedTable]:
    """Each folder holds every table as Parquet."""
    tables = []
    with duckdb.connect() as connection:
        for table in declared_tables():
            own, changed = (folder / f"{table.name}.parquet" for folder in (own_seeds, changed_seeds))
            if own.read_bytes() != changed.read_bytes():
                for name, path in (("own", own), ("changed", changed)):
                    connection.sql(f"from read_parquet({exact_path(path)})").create_view(name)
                tables.append(_compare(connection, table))
    return tables


def _compare(connection: Connection, table: SeedTable) -> ChangedTable:
    values = ", ".join(identifier(column.name) for column in table.columns)
    names = [identifier(each.name) for each in table.columns if each.form not in _FIGURES and not each.optional]
    key = ", ".join(names) or "true"
    dates = [f"try_cast({identifier(each.name)} as date)" for each in table.columns if each.form in _DATES]
    [(own_rows, left_out)] = connection.sql(
        f"select (select count(*) from own), count(*) from (select {key} from own except all select {key} from changed)"
    ).fetchall()
    new_rows = f"select {values} from changed except select {values} from own"
    starts = connection.sql(f"select least({', '.join(dates) or 'null'}) from ({new_rows})").fetchall()
    return ChangedTable(table.name, own_rows, left_out, sorted(start for (start,) in starts if start))
