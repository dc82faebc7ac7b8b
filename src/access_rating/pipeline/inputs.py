"""Brings .work/intake/ up to date with a workspace, and lists what was read."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from access_rating.intake.calls.refresh import CallFile, refresh_calls
from access_rating.intake.seeds.refresh import SeedFile
from access_rating.ledger.first_month import check_first_month
from access_rating.ledger.layout import LINES
from access_rating.ledger.reading import ClosedMonth
from access_rating.ledger.refresh import refresh_ledger
from access_rating.settings import read_settings
from access_rating.settings_table import refresh_settings as refresh_settings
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


def refresh_for_plain_dbt(root: Path) -> None:
    """Plain dbt loads the seeds by itself."""
    workspace = Workspace(root)
    with workspace.locked():
        settings = read_settings(workspace)
        refresh_settings(workspace, settings)
        check_first_month(settings.first_month, refresh_ledger(workspace))
        refresh_calls(root)
