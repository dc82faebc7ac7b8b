"""A month's folder of invoices: what its files are called, and what may not stay in it."""

import re
import unicodedata
from collections.abc import Collection
from datetime import date
from itertools import count
from pathlib import Path

from access_rating.storage.database import Row

INVOICE, STATEMENT = "-invoice.pdf", "-statement.xlsx"
_DRAFT = "-DRAFT"
_LONGEST_NAME = 60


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


def clear_outdated(folder: Path, stems: Collection[str]) -> list[Path]:
    """Deletes outdated drafts. A voided invoice was sent, so it is moved aside: gives where each now is."""
    ours = re.compile(rf"(.+-{folder.name}(-r\d+|{_DRAFT})?)({re.escape(INVOICE)}|{re.escape(STATEMENT)})")
    voided = []
    for path in sorted(folder.glob("*")):
        if (named := ours.fullmatch(path.name)) is None or named[1] in stems:
            continue
        if named[2] == _DRAFT:
            path.unlink(missing_ok=True)
        else:
            aside = folder.parent / "voided" / path.name
            aside.parent.mkdir(exist_ok=True)
            voided.append(path.replace(aside))
    return voided


def _plain(text: str) -> str:
    unaccented = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return re.sub(r"[^A-Za-z0-9_-]+", "-", re.sub("['&]", "", unaccented))[:_LONGEST_NAME].strip("_-")
