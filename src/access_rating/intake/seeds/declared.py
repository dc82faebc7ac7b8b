"""The tables that the dbt project declares."""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from access_rating.project import PROJECT_DIR

_STAGING = PROJECT_DIR / "models" / "staging"


@dataclass(frozen=True)
class SeedColumn:
    """`is_new` marks what the last release did not read."""

    name: str
    form: str
    optional: bool = False
    may_be_blank: bool = False
    is_new: bool = False


@dataclass(frozen=True)
class SeedTable:
    """`shipped_file` is None for a company's table: the sample company is never a fallback."""

    name: str
    columns: tuple[SeedColumn, ...]
    optional: bool
    is_new: bool
    shipped_file: Path | None

    @property
    def required_columns(self) -> list[str]:
        return [column.name for column in self.columns if not column.optional]

    @property
    def new_columns(self) -> list[str]:
        return [column.name for column in self.columns if self.is_new or column.is_new]


@cache
def declared_tables() -> tuple[SeedTable, ...]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return tuple(
        _table(table)
        for path in sorted(_STAGING.glob("*/_sources.yml"))
        for source in yaml.load(path.read_bytes(), loader).get("sources", [])
        if source["name"] == "inputs"
        for table in source["tables"]
    )


def _table(declared: dict[str, Any]) -> SeedTable:
    name, meta = declared["name"], declared.get("config", {}).get("meta", {})
    shipped = (path for path in (PROJECT_DIR / "seeds").glob(f"*/{name}.csv") if path.parent.name != "company")
    return SeedTable(
        name=name,
        columns=tuple(SeedColumn(column["name"], **column["config"]["meta"]) for column in declared["columns"]),
        optional=meta.get("optional", False),
        is_new=meta.get("is_new", False),
        shipped_file=next(shipped, None),
    )


@cache
def shipped_tariff_ids() -> frozenset[str]:
    with (PROJECT_DIR / "seeds" / "tariffs" / "tariffs.csv").open(encoding="utf-8-sig", errors="replace") as stream:
        return frozenset(row.get("tariff_id") or "" for row in csv.DictReader(stream))
