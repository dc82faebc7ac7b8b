"""A month's folder of invoices. It holds only what may be mailed, and a file that may have been is never lost."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from itertools import count
from pathlib import Path

from access_rating.reports.files import drafted, sole_writer, write_csv
from access_rating.reports.marts import report_marts
from access_rating.storage.database import Connection, Row, rows
from access_rating.storage.held_open import require_free
from access_rating.workspace import Workspace

_INVOICE, _STATEMENT, _DRAFT = "-invoice.pdf", "-statement.xlsx", "-DRAFT"
_REGISTER_FILE = "register.csv"
_LONGEST_NAME = 60
_REGISTER = "from rpt_invoice_register where billing_month = ? order by customer_id, revision, entry_type"
_REVERSALS = """
    select billing_month, count(*) as reversals from rpt_invoice_register where entry_type = 'reversal'
    group by 1 order by 1
"""


@dataclass
class MonthFolder:
    """`stems` are the starts of each customer's file names. `voided` and `replaced` are the files moved out."""

    path: Path
    stems: dict[str, str]
    voided: list[Path] = field(default_factory=list)
    replaced: list[Path] = field(default_factory=list)

    def invoice(self, customer_id: str) -> Path:
        return self.path / f"{self.stems[customer_id]}{_INVOICE}"

    def statement(self, customer_id: str) -> Path:
        return self.path / f"{self.stems[customer_id]}{_STATEMENT}"

    def put_invoice(self, customer_id: str, pdf: bytes) -> None:
        """A numbered invoice that is already there and differs may have been mailed, so it is kept."""
        target = self.invoice(customer_id)
        if not self.stems[customer_id].endswith(_DRAFT) and target.exists() and target.read_bytes() != pdf:
            self.replaced.append(self._set_aside(target, "replaced"))
            if (statement := self.statement(customer_id)).exists():
                self._set_aside(statement, "replaced")
        with drafted(target) as draft:
            draft.write_bytes(pdf)

    def clear_outdated(self) -> None:
        """Deletes outdated drafts, and sets voided invoices aside."""
        ours = re.compile(rf"(.+-{self.path.name}(-r\d+|{_DRAFT})?)({re.escape(_INVOICE)}|{re.escape(_STATEMENT)})")
        current = set(self.stems.values())
        for path in sorted(self.path.glob("*")):
            if (named := ours.fullmatch(path.name)) is None or named[1] in current:
                continue
            if named[2] == _DRAFT:
                path.unlink()
            else:
                self.voided.append(self._set_aside(path, "voided"))

    def _set_aside(self, path: Path, folder_name: str) -> Path:
        folder = self.path.parent / folder_name
        folder.mkdir(exist_ok=True)
        names = (path.name if copy == 1 else f"{path.stem}-{copy}{path.suffix}" for copy in count(1))
        return path.replace(next(folder / name for name in names if not (folder / name).exists()))


@contextmanager
def month_folder(workspace: Workspace, marts: Connection, month: date) -> Iterator[MonthFolder]:
    """The folder, cleared of what is outdated and with the month's register."""
    path = _path(workspace, month)
    with sole_writer(workspace, path):
        require_free(path.glob("*"))
        folder = MonthFolder(path, file_stems(rows(marts, "from fct_invoices where billing_month = ?", month), month))
        folder.clear_outdated()
        write_csv(path / _REGISTER_FILE, marts.table("rpt_invoice_register").columns, rows(marts, _REGISTER, month))
        yield folder


def withdraw_voided(workspace: Workspace) -> list[Path]:
    """After a reopening: takes void files out of each folder and rewrites its register. Gives where they now are."""
    moved = []
    with report_marts(workspace) as marts:
        for row in rows(marts, _REVERSALS):
            path = _path(workspace, row["billing_month"])
            # The register is written after the files are moved, so it tells whether the work was finished.
            if path.is_dir() and _reversals_in(path / _REGISTER_FILE) < row["reversals"]:
                with month_folder(workspace, marts, row["billing_month"]) as folder:
                    moved += folder.voided
    return moved


def file_stems(invoices: Collection[Row], month: date) -> dict[str, str]:
    """For each customer of the month, such as ATT-2026-03. No two are alike, even where letter case is ignored."""
    stems, taken = {}, set()
    for invoice in sorted(
        invoices, key=lambda row: (_plain(row["customer_id"]) != row["customer_id"], row["customer_id"])
    ):
        name = _plain(invoice["customer_id"]) or _plain(invoice["customer_name"] or "") or "customer"
        names = (name if copy == 1 else f"{name}-{copy}" for copy in count(1))
        name = next(each for each in names if each.lower() not in taken)
        taken.add(name.lower())
        revision = f"-r{invoice['revision']}" if invoice["is_closed"] and invoice["revision"] > 1 else ""
        stems[invoice["customer_id"]] = f"{name}-{month:%Y-%m}{revision}{'' if invoice['is_closed'] else _DRAFT}"
    return stems


def _reversals_in(register: Path) -> int:
    return register.read_bytes().count(b",reversal,") if register.exists() else 0


def _path(workspace: Workspace, month: date) -> Path:
    return workspace.published / "invoices" / f"{month:%Y-%m}"


def _plain(text: str) -> str:
    unaccented = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return re.sub(r"[^A-Za-z0-9_-]+", "-", re.sub("['&]", "", unaccented))[:_LONGEST_NAME].strip("_-")
