"""The tables that the dbt project declares, and which file of a workspace holds each."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Any

import yaml

from access_rating.errors import InputError
from access_rating.intake.listing import list_files
from access_rating.intake.tables.headers import name_key, name_words, nearest
from access_rating.project import PROJECT_DIR

_STAGING = PROJECT_DIR / "models" / "staging"
_READABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_NOTE_SUFFIXES = (".yml", ".yaml", ".md", ".pdf", ".doc", ".docx")
# What browsers, desktops and people add to a name: "rates (1)", "Copy of rates", "rates 2014".
_COPY_MARKS = re.compile(r"copy of|copy|\d+")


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


@cache
def declared_tables() -> tuple[SeedTable, ...]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return tuple(
        _table(table)
        for folder in ("company", "tariffs")
        for source in yaml.load((_STAGING / folder / "_sources.yml").read_bytes(), loader)["sources"]
        for table in source["tables"]
    )


def _table(declared: dict[str, Any]) -> SeedTable:
    name, meta = declared["name"], declared.get("config", {}).get("meta", {})
    shipped = (PROJECT_DIR / "seeds" / folder / f"{name}.csv" for folder in ("tariffs", "numbering"))
    return SeedTable(
        name=name,
        columns=tuple(SeedColumn(column["name"], **column["config"]["meta"]) for column in declared["columns"]),
        optional=meta.get("optional", False),
        is_new=meta.get("is_new", False),
        shipped_file=next((path for path in shipped if path.is_file()), None),
    )


def workspace_files(root: Path) -> dict[str, Path]:
    return {f"seeds/{name}": path for name, path in list_files(root / "seeds").items()}


def file_of(table: str, files: dict[str, Path]) -> str | None:
    named = [name for name in files if _is_named(name, table)]
    if len(named) > 1:
        raise InputError(f"{' and '.join(named)} are the same table, {table}. Keep one")
    return named[0] if named else None


def check_no_slip(absent: SeedTable, files: dict[str, Path], tables: tuple[SeedTable, ...]) -> None:
    """Refuses a file that was surely meant to be the table, since to ignore it would change a bill."""
    for name in files:
        path = PurePosixPath(name.lower())
        if path.suffix in _NOTE_SUFFIXES or any(_is_named(name, table.name) for table in tables):
            continue
        stem = _COPY_MARKS.sub("", path.name.split(".")[0])
        spelt_alike = nearest(re.sub("y$", "ies", stem), [table.name for table in tables]) == absent.name
        # Such as reviews.csv for factor_reviews, or access_rates.csv for rates.
        named_alike = name_key(stem) == absent.name.split("_")[-1] or name_words(stem) >= name_words(absent.name)
        if spelt_alike or (named_alike and absent.shipped_file is None):
            raise InputError(
                f"{name}: it looks like the table {absent.name}, but would not be read. "
                f"Save it as {absent.name}.csv, or move it out of seeds/"
            )


def _is_named(file_name: str, table: str) -> bool:
    path = PurePosixPath(file_name.lower())
    return path.suffix in _READABLE_SUFFIXES and name_key(path.stem) == name_key(table)
