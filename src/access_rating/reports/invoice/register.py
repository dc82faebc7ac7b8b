"""A month's invoices as a CSV file for the accounting system."""

import csv
from datetime import date
from pathlib import Path

from access_rating.reports.files import drafted
from access_rating.storage.database import Connection, Row, rows

_REGISTER = "from rpt_invoice_register where billing_month = ? order by customer_id, revision, entry_type"


def read_register(marts: Connection, month: date) -> tuple[list[str], list[Row]]:
    """Its columns and its rows."""
    return marts.table("rpt_invoice_register").columns, rows(marts, _REGISTER, month)


def write_register(target: Path, columns: list[str], entries: list[Row]) -> None:
    with drafted(target) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(columns)
        writer.writerows([_as_text(entry[column]) for column in columns] for entry in entries)


def _as_text(value: object) -> object:
    """A spreadsheet would run text that starts like a formula, unless an apostrophe leads it."""
    return f"'{value}" if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")) else value
