"""What was billed for a month against today's figure, and what that month's own bill carries."""

from datetime import date

from duckdb import DuckDBPyConnection

from access_rating.reports.causes import by_cause
from access_rating.reports.document import grouped, total
from access_rating.reports.explain.page import Page
from access_rating.storage.database import rows
from access_rating.words import dollars

_TODAY = "select coalesce(sum(amount), 0) as amount from fct_charges where customer_id = ? and usage_month = ?"
_LINES = "from fct_bill_lines where customer_id = $1 and $2 in (usage_month, billing_month) order by billing_month"


def explain_billing(page: Page, marts: DuckDBPyConnection, customer_id: str, month: date, *, closed: bool) -> None:
    lines = rows(marts, _LINES, customer_id, month)
    charged = total(line for line in lines if line["line_type"] == "charge")
    adjustments = [line for line in lines if line["line_type"] == "adjustment"]
    page.heading(f"Billing for {month:%B %Y}")
    if closed:
        page.figure("Charges billed when the month closed", dollars(charged))
        corrections = [line for line in adjustments if line["usage_month"] == month]
        for bill, own in grouped(corrections, ["billing_month", "is_closed"]):
            status = "posted" if bill["is_closed"] else "pending"
            page.figure(f"Adjusted on the {bill['billing_month']:%Y-%m} bill ({status})", dollars(total(own)))
            for cause in by_cause(own):
                page.text(f"{cause['cause']}: {dollars(cause['amount'])}", indent=7)
        page.figure("Charges by today's inputs", dollars(rows(marts, _TODAY, customer_id, month)[0]["amount"]))
        if not corrections:
            page.text("Nothing has needed adjusting.")
    else:
        page.figure("Charges, not yet billed", dollars(charged))

    if carried := [line for line in adjustments if line["billing_month"] == month]:
        page.step("This month's bill also corrects earlier months")
        for cause in by_cause(carried):
            page.figure(f"{cause['months']}: {cause['cause']}", dollars(cause["amount"]))
        page.figure(f"Total of the {month:%Y-%m} bill", dollars(charged + total(carried)))
