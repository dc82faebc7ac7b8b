"""One customer's bill for one billing month, with its support, as a workbook."""

from datetime import date
from pathlib import Path

from access_rating.reports.bill import Bill, MonthOfBills
from access_rating.reports.customers import find_customer, nothing_in_month
from access_rating.reports.files import file_name, sole_writer
from access_rating.reports.marts import report_marts
from access_rating.reports.statement.sheets import sheets_of
from access_rating.reports.workbook import write_workbook
from access_rating.settings import read_settings
from access_rating.storage.database import rows
from access_rating.workspace import Workspace

_MONTHS = """
    select billing_month as month from fct_bill_lines where customer_id = $1
    union
    select usage_month from fct_rated_minutes where customer_id = $1
"""


def write_statement(workspace: Workspace, customer: str, month: date) -> Path:
    with report_marts(workspace) as marts:
        found = find_customer(marts, customer, month)
        months = [row["month"] for row in rows(marts, _MONTHS, found.customer_id)]
        if month not in months:
            raise nothing_in_month(found, month, "minutes or bill lines", months)
        bill = MonthOfBills(marts, month, read_settings(workspace).company).bill(found)
    target = workspace.published / "statements" / file_name(found.customer_id, month, ".xlsx")
    with sole_writer(workspace, target.parent):
        save_statement(target, bill)
    return target


def save_statement(target: Path, bill: Bill) -> None:
    write_workbook(
        target,
        sheets_of(bill),
        subject=f"{bill.head['customer_name']}, {bill.month:%B %Y}",
        warning=None if bill.is_closed else "DRAFT: this month is not closed, so its figures can still change.",
    )
