"""A month's invoices as PDFs, each with its statement, and the register."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path

from access_rating.errors import InputError
from access_rating.reports.bill import COMPANY_COLUMNS, MonthOfBills
from access_rating.reports.customers import Customer, all_customers, find_customer, nothing_in_month
from access_rating.reports.document import total
from access_rating.reports.invoice.content import invoice_of
from access_rating.reports.invoice.current_details import read_current_details
from access_rating.reports.invoice.folder import MonthFolder, month_folder
from access_rating.reports.invoice.pdf import Typesetter
from access_rating.reports.marts import report_marts
from access_rating.reports.statement import save_statement
from access_rating.reports.wording import listed, month_ranges
from access_rating.settings import COMPANY_LINES, FILE_NAME, read_settings
from access_rating.storage.database import Connection, Row, rows
from access_rating.words import counted, dollars
from access_rating.workspace import Workspace

_MONTHS = "select distinct billing_month from fct_invoices where customer_id = coalesce(?, customer_id)"
_MOST_NAMED = 5


@dataclass(frozen=True)
class Written:
    folder: Path
    is_closed: bool
    invoices: list[Path]
    total: Decimal
    notes: list[str]

    def __str__(self) -> str:
        kind = "invoice" if self.is_closed else "DRAFT invoice"
        where = self.invoices[0] if len(self.invoices) == 1 else self.folder
        wrote = f"Wrote {counted(len(self.invoices), kind)} for {dollars(self.total)}: {where}"
        beside = "Each has its statement beside it. " if len(self.invoices) > 1 else "Its statement is beside it. "
        return "\n".join([wrote, f"{beside * bool(self.invoices)}The month's register is register.csv.", *self.notes])


def write_invoices(
    workspace: Workspace,
    month: date,
    customer: str | None = None,
    advance: Callable[[int, int], None] = lambda done, count: None,
    *,
    current_details: bool = False,
) -> Written:
    with report_marts(workspace) as marts:
        details = read_current_details(workspace.root) if current_details else None
        bills = MonthOfBills(marts, month, read_settings(workspace).company, details)
        customers = _chosen(marts, bills, customer)
        heads = [bills.head(each) for each in customers]
        _require_company(heads)

        with month_folder(workspace, marts, month) as folder:
            with_boxes = _write_each(folder, bills, customers, advance)
    invoices = [folder.invoice(each.customer_id) for each in customers]
    notes = _notes(bills, heads, folder, with_boxes)
    return Written(folder.path, bills.is_closed, invoices, total(heads, "total"), notes)


def _write_each(
    folder: MonthFolder, bills: MonthOfBills, customers: list[Customer], advance: Callable[[int, int], None]
) -> list[str]:
    """Gives the customers whose invoices have letters that no font can print."""
    typesetter, with_boxes = Typesetter(), []
    with ThreadPoolExecutor(1) as beside:
        statement = beside.submit(lambda: None)
        for done, each in enumerate(customers, 1):
            bill = bills.bill(each)
            pdf, has_every_letter = typesetter.pdf_of(invoice_of(bill), bill.head["bill_date"] or bills.month)
            folder.put_invoice(each.customer_id, pdf)
            # typst lets go of the interpreter, so a statement is written while the next invoice is set.
            statement.result()
            statement = beside.submit(save_statement, folder.statement(each.customer_id), bill)
            if not has_every_letter:
                with_boxes.append(each.customer_id)
            advance(done, len(customers))
        statement.result()
    return with_boxes


def _chosen(marts: Connection, bills: MonthOfBills, customer: str | None) -> list[Customer]:
    month = bills.month
    if bills.is_closed and any(row["invoice_number"] is None for row in bills.invoices.values()):
        raise InputError(
            f"{month:%Y-%m} was closed in ledger format 1, which has no invoice numbers or dates. "
            f"Write its bills with `access-rating statement CUSTOMER {month:%Y-%m}`."
        )
    if customer is not None:
        found = find_customer(marts, customer, month)
        if found.customer_id not in bills.invoices:
            raise nothing_in_month(found, month, "bill lines", _months(marts, found.customer_id))
        return [found]
    if not bills.invoices and not rows(marts, "from rpt_invoice_register where billing_month = ?", month):
        months = month_ranges(_months(marts, None))
        others = f"Months that have some: {months}." if months else "No other month has any either."
        raise InputError(f"{month:%Y-%m} has no bill lines, so no invoices. {others}")
    return [each for each in all_customers(marts, month) if each.customer_id in bills.invoices]


def _months(marts: Connection, customer_id: str | None) -> list[date]:
    return [row["billing_month"] for row in rows(marts, _MONTHS, customer_id)]


def _require_company(heads: list[Row]) -> None:
    missing = [setting for setting, column in COMPANY_COLUMNS.items() if any(not head[column] for head in heads)]
    if set(missing) - {"contact"}:
        raise InputError(
            f"An invoice needs the company's {listed(missing)}. Put these lines in {FILE_NAME}, with your own "
            f"details, and try again:\n\n{COMPANY_LINES}"
        )


def _notes(bills: MonthOfBills, heads: list[Row], folder: MonthFolder, with_boxes: list[str]) -> list[str]:
    notes = []
    if not bills.is_closed:
        notes.append(
            f"A draft gets its number, and its row in the register, from `access-rating close {bills.month:%Y-%m}`."
        )
    elif bills.current_details is None and any(
        bills.invoices[head["customer_id"]][column] != head[column]
        for head in heads
        for column in COMPANY_COLUMNS.values()
    ):
        notes.append(f"Note: company details that were missing at the close come from today's {FILE_NAME}.")
    if not all(head["company_contact"] for head in heads):
        notes.append(f"Note: no invoice says whom to ask. Add a line `contact:` under `company:` in {FILE_NAME}.")
    if unaddressed := [head["customer_id"] for head in heads if not head["customer_address"]]:
        notes.append(
            f"Note: there is no address for {_some(unaddressed)}. Add it to accounts.csv, and write the invoices "
            "again with --current-details."
        )
    if folder.voided:
        notes.append(f"Moved {counted(len(folder.voided), 'file')} of voided invoices to {folder.voided[0].parent}")
    if folder.replaced:
        notes.append(
            f"Note: the folder held another version of {_some([path.name for path in folder.replaced])}. "
            f"In case it was mailed, it is kept in {folder.replaced[0].parent}"
        )
    if with_boxes:
        notes.append(
            f"Warning: the invoice of {_some(with_boxes)} has letters that no font on this machine can print, and "
            "shows boxes for them. Install a font that has them, such as Noto, and write it again."
        )
    return notes


def _some(names: list[str]) -> str:
    unshown = len(names) - _MOST_NAMED
    return listed([*names[:_MOST_NAMED], f"{unshown:,} more"] if unshown > 1 else names)
