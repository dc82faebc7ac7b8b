"""What a close would post: its months, each carrier's bill beside its last one, and the findings."""

from dataclasses import dataclass
from datetime import date

from access_rating.settings import Company
from access_rating.storage.database import Connection, Row, rows

_BILLS = """
    select posted.*, last.total as last_total, last.billing_month as last_billing_month
    from (
        select
            customer_id, max(customer_name) as customer_name,
            sum(columns(['charges', 'adjustments', 'other_charges', 'late_charges', 'total']))
        from fct_invoices where not is_closed and billing_month <= ? group by customer_id
    ) as posted
    left join (
        select customer_id, arg_max(total, billing_month) as total, max(billing_month) as billing_month
        from fct_invoices where is_closed group by customer_id
    ) as last using (customer_id)
    order by customer_id
"""
_FINDINGS = """
    from rpt_close_findings
    order by kind <> 'several_months', kind, billing_month desc, finding_date, message
"""


@dataclass(frozen=True)
class Preview:
    first: date
    last: date
    bill_date: date
    bills: list[Row]
    findings: list[Row]
    missing_company_details: list[str]
    notes: list[str]


def read_preview(marts: Connection, bill_date: date, company: Company, notes: list[str]) -> Preview:
    [(first, last)] = marts.sql("select first_open_month, closing_month from int_next_close").fetchall()
    missing = [name for name in ("name", "address", "remit_to", "contact") if getattr(company, name) is None]
    return Preview(first, last, bill_date, rows(marts, _BILLS, last), rows(marts, _FINDINGS), missing, notes)
