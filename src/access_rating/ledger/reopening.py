"""Drafts the voiding of closed months. Their files are kept as they are, beside the reason."""

import shutil
from collections.abc import Iterable
from datetime import date

from access_rating.ledger.changing import Change
from access_rating.ledger.index import VOID, VOIDED, write_json
from access_rating.ledger.reading import ClosedMonth
from access_rating.ledger.writing import now


def draft_voids(change: Change, months: Iterable[ClosedMonth], reason: str) -> None:
    for month in months:
        name = f"{month.name}.{month.revision}"
        folder = change.new_folder(f"{VOIDED}/{name}")
        for path in month.folder.files():
            shutil.copyfile(path, folder / path.name)
        facts = {
            "billing_month": month.name,
            "revision": month.revision,
            "reason": reason,
            "voided_date": str(date.today()),
            "voided_at": now(),
            "manifest_sha256": change.index.months.pop(month.name),
        }
        change.index.voided[name] = write_json(folder / VOID, facts)
