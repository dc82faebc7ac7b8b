"""Customers' names, addresses and account numbers as the seeds have them now, so that a correction needs no run."""

import tempfile
from pathlib import Path

from access_rating.errors import InputError, first_few
from access_rating.intake.seeds.declared import declared_tables
from access_rating.intake.seeds.finding import file_of, workspace_files
from access_rating.intake.seeds.reading import Readings, Values, read_seed
from access_rating.storage.database import Row, connect


def read_current_details(root: Path) -> dict[str, Row]:
    """By customer_id, under the column names of fct_invoices. A customer that has left customers.csv has none."""
    accounts = {row["customer_id"]: row for row in _rows_of(root, "accounts")}
    details: dict[str, Row] = {}
    # As in int_customers, the latest row names a customer, and of several on that day the one with the lowest CIC.
    by_cic = sorted(_rows_of(root, "customers"), key=lambda row: row["cic"] or "", reverse=True)
    for row in sorted(by_cic, key=lambda row: row["effective_date"] or ""):
        account = accounts.get(row["customer_id"], {})
        details[str(row["customer_id"])] = {
            "customer_name": row["customer_name"],
            "account_number": account.get("account_number"),
            "customer_address": account.get("address"),
        }
    return details


def _rows_of(root: Path, table_name: str) -> list[Values]:
    files = workspace_files(root)
    if (name := file_of(table_name, files)) is None:
        return []
    seed = read_seed(next(table for table in declared_tables() if table.name == table_name), files[name], name)
    with tempfile.TemporaryDirectory() as scratch, connect(Path(scratch)) as connection:
        readings = Readings(connection, [seed])
    if problems := list(readings.problems(seed)):
        raise InputError("\n".join(first_few(problems)))
    return [values for _, values in readings.rows(seed)]
