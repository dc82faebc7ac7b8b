"""Verifies the ledger, and says what it holds."""

import glob
import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

import duckdb

from access_rating.errors import InputError
from access_rating.ledger.changing import Change
from access_rating.ledger.index import ARCHIVED, INDEX, MANIFEST, RESTORE, VOID, VOIDED, checksum, read_index
from access_rating.ledger.tables import Stored
from access_rating.months import parse_month
from access_rating.storage.database import literal
from access_rating.workspace import Workspace


@dataclass(frozen=True)
class Folder:
    """A folder whose manifest and tables are as the index says."""

    path: Path
    manifest: dict[str, Any]

    @property
    def tables(self) -> dict[str, Stored]:
        names = [key.removesuffix("_sha256") for key in self.manifest if key.endswith("_sha256")]
        return {name: Stored(self.path / f"{name}.parquet", self.manifest[f"{name}_sha256"]) for name in names}

    def files(self) -> list[Path]:
        return [self.path / MANIFEST, *(table.path for table in self.tables.values())]


@dataclass(frozen=True)
class ClosedMonth:
    name: str
    size_bytes: int
    checksum: str
    lines: int
    revision: int
    folder: Folder
    archive: Folder | None

    @property
    def month(self) -> date:
        return parse_month(self.name)


@dataclass(frozen=True)
class Ledger:
    months: list[ClosedMonth]
    voided_invoices: list[Stored]
    voided_lines: list[Stored]
    voided_revisions: set[tuple[str, int]]
    spent_revisions: dict[str, int]

    @property
    def last_closed(self) -> date | None:
        return self.months[-1].month if self.months else None

    @property
    def archived(self) -> list[ClosedMonth]:
        return [month for month in self.months if month.archive]


def read_ledger(change: Change) -> Ledger:
    """The ledger as it would be after the change."""
    index = change.index
    months = []
    for name, manifest_checksum in index.months.items():
        folder = _verified(change, name, manifest_checksum)
        archive = _verified(change, f"{ARCHIVED}/{name}", index.archived[name]) if name in index.archived else None
        lines, revision = folder.tables["lines"], folder.manifest.get("revision", 1)
        size = lines.path.stat().st_size
        months.append(ClosedMonth(name, size, lines.checksum, folder.manifest["lines"], revision, folder, archive))

    voided_invoices, voided_lines, voided_revisions = [], [], set()
    for name, void_checksum in index.voided.items():
        void = json.loads(_checked(change, f"{VOIDED}/{name}", VOID, void_checksum, INDEX).read_bytes())
        tables = _verified(change, f"{VOIDED}/{name}", void["manifest_sha256"]).tables
        voided_revisions.add((void["billing_month"], void["revision"]))
        voided_lines.append(replace(tables["lines"], added={"revision": str(void["revision"])}))
        if invoices := tables.get("invoices"):
            added = {"voided_date": void["voided_date"], "void_reason": void["reason"]}
            voided_invoices.append(replace(invoices, added=added))
    return Ledger(months, voided_invoices, voided_lines, voided_revisions, index.spent_revisions())


def last_archived_month(workspace: Workspace) -> date | None:
    """By the index alone: nothing is verified or written."""
    return max(map(parse_month, read_index(workspace.ledger).archived), default=None)


def query_files(files: Iterable[Stored], query: str) -> list[tuple[Any, ...]]:
    """Runs a query on files of one table, which it calls `stored`."""
    if not (paths := ", ".join(literal(glob.escape(str(file.path))) for file in files)):
        return []
    with duckdb.connect() as connection:
        table = f"read_parquet([{paths}], hive_partitioning = false, union_by_name = true)"
        return connection.sql(f"with stored as (from {table}) {query}").fetchall()


def _verified(change: Change, name: str, manifest_checksum: str) -> Folder:
    manifest = _checked(change, name, MANIFEST, manifest_checksum, INDEX)
    folder = Folder(manifest.parent, json.loads(manifest.read_bytes()))
    for table in folder.tables.values():
        _checked(change, name, table.path.name, table.checksum, MANIFEST)
    return folder


def _checked(change: Change, name: str, file_name: str, expected: str, listed_in: str) -> Path:
    path = change.folder(name) / file_name
    if not path.is_file():
        raise InputError(f"ledger/{name}/{file_name} is missing. {RESTORE}")
    if checksum(path) != expected:
        raise InputError(
            f"ledger/{name}/{file_name} is damaged or edited: its checksum is not the one in {listed_in}. {RESTORE}"
        )
    return path
