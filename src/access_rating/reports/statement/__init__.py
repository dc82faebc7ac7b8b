"""One customer's bill for one billing month, with its support, as a workbook."""

from datetime import date
from pathlib import Path

from access_rating.published import open_marts
from access_rating.reports.customers import find_customer
from access_rating.reports.files import drafted, file_name
from access_rating.reports.statement.bill import read_bill
from access_rating.reports.statement.sheets import sheets_of
from access_rating.reports.statement.workbook import build_workbook
from access_rating.workspace import Workspace


def write_statement(workspace: Workspace, customer: str, month: date) -> Path:
    with open_marts(workspace) as marts:
        bill = read_bill(marts, find_customer(marts, customer), month)
    workbook = build_workbook(
        sheets_of(bill),
        subject=f"{bill.customer.name}, {month:%B %Y}",
        warning=None if bill.is_closed else "DRAFT: this month is not closed, so its figures can still change.",
    )
    target = workspace.published / "statements" / file_name(bill.customer.customer_id, month, ".xlsx")
    with drafted(target) as draft:
        workbook.save(draft)
    return target
