"""Which file of a folder holds each table, and which files were probably meant to."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath

from access_rating.errors import InputError
from access_rating.intake.listing import list_files
from access_rating.intake.seeds.declared import SeedTable, declared_tables
from access_rating.intake.tables.headers import name_key, name_words, nearest

Files = dict[str, Path]

_READABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_NOTE_SUFFIXES = (".yml", ".yaml", ".md", ".pdf", ".doc", ".docx")
# What browsers, desktops and people add to a name: "rates (1)", "Copy of rates", "rates 2014".
_COPY_MARKS = re.compile(r"copy of|copy|\d+")


def files_under(folder: Path, label: str) -> Files:
    """Each file by the name that messages give it."""
    return {f"{label}/{name}": path for name, path in list_files(folder).items()}


def workspace_files(root: Path) -> Files:
    return files_under(root / "seeds", "seeds")


def files_named(table: str, files: Iterable[str]) -> list[str]:
    return [name for name in files if _is_named(name, table)]


def file_of(table: str, files: Files) -> str | None:
    named = files_named(table, files)
    if len(named) > 1:
        raise InputError(f"{' and '.join(named)} are the same table, {table}. Keep one")
    return named[0] if named else None


def slips_for(absent: SeedTable, files: Files) -> Iterator[str]:
    """A message for each file that looks as if it was meant to be the table."""
    tables = [table.name for table in declared_tables()]
    for name in files:
        path = PurePosixPath(name.lower())
        if path.suffix in _NOTE_SUFFIXES or any(_is_named(name, table) for table in tables):
            continue
        stem = _COPY_MARKS.sub("", path.name.split(".")[0])
        spelt_alike = nearest(re.sub("y$", "ies", stem), tables) == absent.name
        # Such as reviews.csv for factor_reviews, or access_rates.csv for rates.
        named_alike = name_key(stem) == absent.name.split("_")[-1] or name_words(stem) >= name_words(absent.name)
        if spelt_alike or (named_alike and absent.shipped_file is None):
            yield (
                f"{name}: it looks like the table {absent.name}, but would not be read. "
                f"Save it as {absent.name}.csv, or move it out of the folder"
            )


def _is_named(file_name: str, table: str) -> bool:
    path = PurePosixPath(file_name.lower())
    return path.suffix in _READABLE_SUFFIXES and name_key(path.stem) == name_key(table)
