"""Verifies the ledger, and hands dbt a copy of exactly the bytes that were verified."""

import json
from dataclasses import dataclass
from pathlib import Path

from access_rating.errors import InputError
from access_rating.ledger.layout import INDEX, LINES, MANIFEST, RESTORE, checksum, month_folders, read_index
from access_rating.ledger.posting import finish_close
from access_rating.ledger.tables import Stored, columns_of, refresh_copies, write_if_changed
from access_rating.months import months_through, parse_month
from access_rating.published import last_published
from access_rating.workspace import Workspace


@dataclass(frozen=True)
class ClosedMonth:
    name: str
    size_bytes: int
    checksum: str
    lines: int


def refresh_ledger(workspace: Workspace) -> list[ClosedMonth]:
    finish_close(workspace.ledger)
    index = read_index(workspace.ledger)
    _check_none_is_missing(workspace, index)

    months = [_verified(workspace.ledger / name, index[name]) for name in index]
    copies = workspace.intake / "ledger"
    refresh_copies(copies, "lines", [Stored(workspace.ledger / each.name / LINES, each.checksum) for each in months])
    refresh_copies(copies, "totals", [])
    rows = [{"billing_month": f"{name}-01", "is_archived": False, "totals_checksum": None} for name in index]
    write_if_changed(copies / "months" / "months.parquet", columns_of("months"), rows)
    return months


def _check_none_is_missing(workspace: Workspace, index: dict[str, str]) -> None:
    folders = set(month_folders(workspace.ledger))
    if unlisted := folders - set(index):
        raise InputError(f"ledger/{INDEX} is missing or does not list {', '.join(sorted(unlisted))}. {RESTORE}")

    # The last publication remembers the closed months even if the whole ledger is gone.
    published = last_published(workspace, "dim_billing_months", "select billing_month from mart where is_closed")
    known = [parse_month(name) for name in index] + [month for (month,) in published]
    expected = {f"{month:%Y-%m}" for month in months_through(min(known), max(known))} if known else set()
    if missing := expected - folders:
        raise InputError(f"ledger/ is missing the closed months {', '.join(sorted(missing))}. {RESTORE}")


def _verified(folder: Path, manifest_checksum: str) -> ClosedMonth:
    def refuse(file_name: str, fault: str) -> InputError:
        return InputError(f"ledger/{folder.name}/{file_name} of the closed month {folder.name} {fault}. {RESTORE}")

    for file_name in (MANIFEST, LINES):
        if not (folder / file_name).is_file():
            raise refuse(file_name, "is missing")
    if checksum(folder / MANIFEST) != manifest_checksum:
        raise refuse(MANIFEST, f"is damaged or edited: its checksum is not the one in {INDEX}")
    manifest = json.loads((folder / MANIFEST).read_bytes())
    copy = folder / LINES
    if checksum(copy) != manifest["lines_sha256"]:
        raise refuse(LINES, f"is damaged or edited: its checksum is not the one in {MANIFEST}")
    return ClosedMonth(folder.name, copy.stat().st_size, manifest["lines_sha256"], manifest["lines"])
