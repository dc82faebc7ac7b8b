"""Verifies the ledger, and hands dbt a copy of exactly the bytes that were verified."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path

from access_rating.errors import InputError
from access_rating.ledger.layout import INDEX, LINES, MANIFEST, RESTORE, checksum, month_folders, read_index
from access_rating.ledger.posting import finish_close
from access_rating.months import months_through, parse_month
from access_rating.published import last_published
from access_rating.storage.database import connect, write_parquet
from access_rating.storage.folders import remove, scratch_folder
from access_rating.workspace import Workspace

LINE_COLUMNS = {
    **dict.fromkeys(["billing_month", "usage_month"], "date"),
    **dict.fromkeys(["line_type", "customer_id", "tariff_id", "end_office", "facility_id", "service"], "varchar"),
    **dict.fromkeys(["element", "unit", "jurisdiction", "rate_basis"], "varchar"),
    **dict.fromkeys(["adjustment_reason", "adjustment_detail", "usage_checksum"], "varchar"),
    **dict.fromkeys(["quantity", "total_mou", "unidentified_mou", "floor_excess_mou"], "decimal(18, 6)"),
    **dict.fromkeys(["interstate_mou", "voip_mou"], "decimal(18, 6)"),
    **dict.fromkeys(["piu_pct", "pvu_pct"], "decimal(9, 6)"),
    "rate": "decimal(14, 8)",
    "amount": "decimal(18, 2)",
}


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

    copies = workspace.intake / "ledger_lines"
    remove(copies)
    copies.mkdir(parents=True)
    months = [_copy_verified(workspace.ledger / name, index[name], copies / f"{name}.parquet") for name in index]
    with scratch_folder(workspace.intake / "ledger_scratch") as scratch, connect(scratch) as connection:
        if not months:
            write_parquet(connection, LINE_COLUMNS, [], scratch, copies / "none.parquet")
        rows = [[f"{name}-01"] for name in index]
        write_parquet(connection, {"billing_month": "date"}, rows, scratch, workspace.intake / "ledger_months.parquet")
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


def _copy_verified(folder: Path, manifest_checksum: str, copy: Path) -> ClosedMonth:
    def refuse(file_name: str, fault: str) -> InputError:
        return InputError(f"ledger/{folder.name}/{file_name} of the closed month {folder.name} {fault}. {RESTORE}")

    for file_name in (MANIFEST, LINES):
        if not (folder / file_name).is_file():
            raise refuse(file_name, "is missing")
    if checksum(folder / MANIFEST) != manifest_checksum:
        raise refuse(MANIFEST, f"is damaged or edited: its checksum is not the one in {INDEX}")
    manifest = json.loads((folder / MANIFEST).read_bytes())
    shutil.copyfile(folder / LINES, copy)
    if checksum(copy) != manifest["lines_sha256"]:
        raise refuse(LINES, f"is damaged or edited: its checksum is not the one in {MANIFEST}")
    return ClosedMonth(folder.name, copy.stat().st_size, manifest["lines_sha256"], manifest["lines"])
