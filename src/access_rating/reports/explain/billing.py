"""What was billed for a month against today's figure, and what that month's own bill carries."""

from datetime import date

from duckdb import DuckDBPyConnection

from access_rating.reports.bill import ADJUSTMENT, CHARGE
from access_rating.reports.bill_summary import describe_line, way_to_balance
from access_rating.reports.causes import by_cause
from access_rating.reports.document import grouped, total
from access_rating.reports.explain.page import Page
from access_rating.reports.wording import day
from access_rating.storage.database import Row, rows
from access_rating.words import dollars

_TODAY = "select coalesce(sum(amount), 0) as amount from fct_charges where customer_id = ? and usage_month = ?"
_LINES = """
    from fct_bill_lines where customer_id = $1 and $2 in (usage_month, billing_month)
    order by billing_month, usage_month, description
"""
_INVOICE = "from fct_invoices where customer_id = ? and billing_month = ? and invoice_number is not null"


def explain_billing(page: Page, marts: DuckDBPyConnection, customer_id: str, month: date, *, closed: bool) -> None:
    lines = rows(marts, _LINES, customer_id, month)
    charged = total(line for line in lines if line["line_type"] == CHARGE)
    page.heading(f"Billing for {month:%B %Y}")
    if closed:
        page.figure("Charges billed when the month closed", dollars(charged))
        corrections = [line for line in lines if line["line_type"] == ADJUSTMENT and line["usage_month"] == month]
        for later, own in grouped(corrections, ["billing_month", "is_closed"]):
            status = "posted" if later["is_closed"] else "pending"
            page.figure(f"Adjusted on the {later['billing_month']:%Y-%m} bill ({status})", dollars(total(own)))
            for cause in by_cause(own):
                page.text(f"{cause['cause']}: {dollars(cause['amount'])}", indent=7)
        page.figure("Charges by today's inputs", dollars(rows(marts, _TODAY, customer_id, month)[0]["amount"]))
        if not corrections:
            page.text("Nothing has needed adjusting.")
    else:
        page.figure("Charges, not yet billed", dollars(charged))

    bill = [line for line in lines if line["billing_month"] == month]
    for line_type in rows(marts, "from dim_line_types where line_type <> ? order by sort_order", CHARGE):
        _lines_of_type(page, line_type, [line for line in bill if line["line_type"] == line_type["line_type"]])
    if invoices := rows(marts, _INVOICE, customer_id, month):
        _invoice(page, invoices[0])
    elif any(line["line_type"] != CHARGE for line in bill):
        page.step("The whole bill")
        page.figure(f"Total of the {month:%Y-%m} bill", dollars(total(bill)))


def _lines_of_type(page: Page, line_type: Row, lines: list[Row]) -> None:
    if not lines:
        return
    page.step(f"{line_type['label']}, on this month's bill")
    if line_type["line_type"] == ADJUSTMENT:
        for cause in by_cause(lines):
            page.figure(f"{cause['months']}: {cause['cause']}", dollars(cause["amount"]))
    else:
        for line in lines:
            page.figure(describe_line(line), dollars(line["amount"]))


def _invoice(page: Page, invoice: Row) -> None:
    page.step(f"Invoice {invoice['invoice_number']}, of {day(invoice['bill_date'])}")
    balance = way_to_balance(invoice)
    for label, amount in [*balance, ("Total of this invoice", invoice["total"])]:
        page.figure(label, dollars(amount))
    if balance:
        page.figure("Amount due", dollars(invoice["amount_due"]))
