"""What a close would post: its months, each carrier's bill beside its last one, and the findings."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby

from access_rating.months import month_range, months_through
from access_rating.pipeline.summary.layout import only_row
from access_rating.reports.wording import counted, dollars
from access_rating.storage.database import Connection

_MOST_OF_A_KIND = 10
_HEADINGS = ("Carrier", "Charges", "Adjustments", "Total", "Last bill", "")

_BILLS = """
    select posted.*, last.total, last.billing_month
    from (
        select customer_id, max(customer_name), sum(charges), sum(adjustments), sum(total)
        from fct_invoices where not is_closed and billing_month <= ? group by customer_id
    ) as posted
    left join (
        select customer_id, arg_max(total, billing_month) as total, max(billing_month) as billing_month
        from fct_invoices where is_closed group by customer_id
    ) as last using (customer_id)
    order by customer_id
"""
_FINDINGS = """
    select kind, message from rpt_close_findings
    order by kind <> 'several_months', kind, billing_month desc, finding_date, message
"""


@dataclass(frozen=True)
class Preview:
    first: date
    last: date
    findings: int
    lines: list[str]


def read_preview(marts: Connection, bill_date: date) -> Preview:
    first, last = only_row(marts, "select first_open_month, closing_month from int_next_close")
    months = counted(len(list(months_through(first, last))), "month")
    findings = marts.sql(_FINDINGS).fetchall()
    lines = [
        f"To post: {month_range(first, last)} ({months}), with the bill date {bill_date}",
        "",
        *_bills(marts, last),
        "",
        f"{counted(len(findings), 'finding')}:" if findings else "No findings.",
    ]
    for _, group in groupby(findings, lambda finding: finding[0]):
        messages = [message for _, message in group]
        lines += [f"  - {message}" for message in messages[:_MOST_OF_A_KIND]]
        if len(messages) > _MOST_OF_A_KIND:
            lines.append(f"    and {len(messages) - _MOST_OF_A_KIND:,} more of this kind")
    return Preview(first, last, len(findings), lines)


def _bills(marts: Connection, last: date) -> list[str]:
    bills = marts.execute(_BILLS, [last]).fetchall()
    if not bills:
        return ["No carrier has a bill."]
    rows: list[tuple[str, ...]] = [_HEADINGS]
    for customer, name, *amounts, last_total, last_month in bills:
        carrier = " ".join((name if name == customer else f"{name} ({customer})").split())
        last_bill = (dollars(last_total), f"{last_month:%Y-%m}") if last_month else ("none", "")
        rows.append((carrier, *map(dollars, amounts), *last_bill))
    rows.append(("All", *(dollars(sum((bill[at] for bill in bills), Decimal(0))) for at in (2, 3, 4)), "", ""))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip() for row in rows]
