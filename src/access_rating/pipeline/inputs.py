"""Brings .work/intake/ up to date with a workspace, and lists what was read."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from access_rating.intake.calls.refresh import CallFile, refresh_calls
from access_rating.intake.seeds.refresh import SeedFile
from access_rating.ledger.first_month import check_first_month
from access_rating.ledger.layout import LINES
from access_rating.ledger.reading import ClosedMonth
from access_rating.ledger.refresh import refresh_ledger
from access_rating.ledger.tables import declared_columns, write_if_changed
from access_rating.settings import Settings, read_settings
from access_rating.workspace import Workspace


@dataclass(frozen=True)
class Inputs:
    seeds: list[SeedFile]
    calls: list[CallFile]
    ledger: list[ClosedMonth]

    def rows(self) -> Iterator[tuple[str, str, int, str, int]]:
        """Kind, file name, size, checksum and row count of each file."""
        for seed in self.seeds:
            yield "seed", seed.file_name, seed.size_bytes, seed.checksum, seed.rows
        for call in self.calls:
            yield "calls", f"cdrs/{call.file_name}", call.size_bytes, call.checksum, call.records_read
        for month in self.ledger:
            yield "ledger", f"ledger/{month.name}/{LINES}", month.size_bytes, month.checksum, month.lines


def refresh_settings(
    workspace: Workspace,
    settings: Settings,
    *,
    as_of: date | None = None,
    closing_month: date | None = None,
    bill_date: date | None = None,
) -> None:
    """Hands the settings to stg_settings as a row, so that no text of theirs is ever SQL."""
    row = {
        "first_month": settings.first_month,
        "closing_month": closing_month,
        "current_month": date.today().replace(day=1),
        "bill_date": bill_date,
        "due_days": settings.due_days,
        "as_of": as_of,
        "post_adjustments": settings.post_adjustments,
        "comparison_tolerance": settings.comparison_tolerance,
        "company_name": settings.company.name,
        "company_address": settings.company.address,
        "remit_to": settings.company.remit_to,
        "company_contact": settings.company.contact,
    }
    write_if_changed(workspace.intake / "settings.parquet", declared_columns("stg_settings"), [row])


def refresh_for_plain_dbt(root: Path) -> None:
    """Plain dbt loads the seeds by itself."""
    workspace = Workspace(root)
    with workspace.locked():
        settings = read_settings(workspace)
        refresh_settings(workspace, settings)
        check_first_month(settings.first_month, refresh_ledger(workspace))
        refresh_calls(root)
