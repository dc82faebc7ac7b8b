"""What was billed for a month against today's figure, and what that month's own bill carries."""

from datetime import date
from decimal import Decimal
from itertools import groupby

from duckdb import DuckDBPyConnection

from access_rating.reports.explain.page import Page
from access_rating.reports.wording import dollars
from access_rating.storage.database import Row, rows

_TODAY = "select coalesce(sum(amount), 0) as amount from fct_charges where customer_id = ? and usage_month = ?"
_LINES = """
    select
        line_type, billing_month, usage_month, is_closed, tariff_id, service, adjustment_reason, adjustment_detail,
        sum(amount) as amount
    from fct_bill_lines
    where customer_id = $1 and $2 in (usage_month, billing_month)
    group by all
    order by all
"""


def explain_billing(page: Page, marts: DuckDBPyConnection, customer_id: str, month: date, *, closed: bool) -> None:
    lines = rows(marts, _LINES, customer_id, month)
    charged = _total([line for line in lines if line["line_type"] == "charge"])
    adjustments = [line for line in lines if line["line_type"] == "adjustment"]
    page.heading(f"Billing for {month:%B %Y}")
    if closed:
        page.figure("Charges billed when the month closed", dollars(charged))
        corrections = [line for line in adjustments if line["usage_month"] == month]
        for line in corrections:
            status = "posted" if line["is_closed"] else "pending"
            page.figure(f"Adjusted on the {line['billing_month']:%Y-%m} bill ({status})", dollars(line["amount"]))
            page.text(f"{line['tariff_id']} {line['service']}: {line['adjustment_detail']}", indent=7)
        page.figure("Charges by today's inputs", dollars(rows(marts, _TODAY, customer_id, month)[0]["amount"]))
        if not corrections:
            page.text("Nothing has needed adjusting.")
    else:
        page.figure("Charges, not yet billed", dollars(charged))

    if carried := [line for line in adjustments if line["billing_month"] == month]:
        page.step("This month's bill also corrects earlier months")
        for usage_month, group in groupby(carried, lambda line: line["usage_month"]):
            changes = list(group)
            reasons = sorted({reason for line in changes for reason in line["adjustment_reason"].split(", ")})
            page.figure(f"{usage_month:%Y-%m}, for a change of {' and '.join(reasons)}", dollars(_total(changes)))
        page.figure(f"Total of the {month:%Y-%m} bill", dollars(charged + _total(carried)))


def _total(lines: list[Row]) -> Decimal:
    return sum((line["amount"] for line in lines), Decimal(0))
