"""Reads a month's bills. A closed one comes from the ledger, so it reads the same whatever changes later."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from access_rating.months import next_month
from access_rating.reports.customers import Customer
from access_rating.reports.marts import is_closed
from access_rating.settings import Company
from access_rating.storage.database import Connection, Row, rows

COMPANY_COLUMNS = {
    "name": "company_name",
    "address": "company_address",
    "remit_to": "remit_to",
    "contact": "company_contact",
}
_HEAD = ("invoice_number", "replaces_invoice_number", "bill_date", "due_date", "account_number", "customer_address")
_LINES = """
    select *, coalesce(end_office, facility_id) as place
    from fct_bill_lines
    where customer_id = ? and billing_month = ?
    order by
        usage_month, tariff_id, facility_id nulls first, end_office, service, element, jurisdiction, rate_basis, rate
"""
# Minutes under a tariff with no rates have no lines, and so no end office.
_UNPRICED = """
    select *, null as place, direction as service, 'charge' as line_type
    from fct_rated_minutes
    anti join (from fct_charges where usage_month = $1) using (customer_id, usage_month, tariff_id)
    where usage_month = $1
    order by tariff_id, direction
"""
_TODAYS_RUNS = "from fct_factors_applied where customer_id = ? order by usage_month, service, first_date"
_BILLED_RUNS = """
    from fct_billed_factors where customer_id = ? and billing_month = ? order by usage_month, service, first_date
"""


@dataclass(frozen=True)
class Bill:
    """`head` is what an invoice's head prints, by the column names of fct_invoices.

    `support` holds the minutes and factors behind the lines, and `factor_runs` where those factors came from.
    """

    head: Row
    month: date
    is_closed: bool
    lines: list[Row]
    support: list[Row]
    factor_runs: list[Row]
    tariffs: list[Row]

    @property
    def last_day(self) -> date:
        return next_month(self.month) - timedelta(days=1)

    @cached_property
    def charges(self) -> list[Row]:
        return [line for line in self.lines if line["line_type"] == "charge"]

    @cached_property
    def adjustments(self) -> list[Row]:
        return [line for line in self.lines if line["line_type"] == "adjustment"]

    def minutes(self, line_type: str) -> list[Row]:
        """By usage month, end office and service."""
        return [
            row
            | {
                "intrastate_mou": row["total_mou"] - row["interstate_mou"],
                "mou_at_interstate_rates": row["interstate_mou"] + row["voip_mou"],
                "mou_at_intrastate_rates": row["total_mou"] - row["interstate_mou"] - row["voip_mou"],
            }
            for row in self.support
            if row["line_type"] == line_type and row["service"] != "facility"
        ]


class MonthOfBills:
    """Reads once what the bills of one month share."""

    def __init__(self, marts: Connection, month: date, company: Company) -> None:
        self._marts = marts
        self._company = company
        self.month = month
        self.is_closed = is_closed(marts, month)
        invoices = rows(marts, "from fct_invoices where billing_month = ?", month)
        self.invoices = {row["customer_id"]: row for row in invoices}
        self._unpriced = [] if self.is_closed else rows(marts, _UNPRICED, month)
        billed = rows(marts, "from fct_billed_tariffs where billing_month = ?", month)
        self._tariffs = {row["tariff_id"]: row for row in rows(marts, "from dim_tariffs") + billed}

    def bill(self, customer: Customer) -> Bill:
        lines = rows(self._marts, _LINES, customer.customer_id, self.month)
        support = _support(lines) + [row for row in self._unpriced if row["customer_id"] == customer.customer_id]
        used = {(row["usage_month"], row["tariff_id"]) for row in lines + support}
        runs = [run for run in self._runs(customer) if (run["usage_month"], run["tariff_id"]) in used]
        return Bill(
            head=self.head(customer),
            month=self.month,
            is_closed=self.is_closed,
            lines=lines,
            support=support,
            factor_runs=runs,
            tariffs=[self._tariffs[each] for each in sorted({tariff_id for _, tariff_id in used} & set(self._tariffs))],
        )

    def head(self, customer: Customer) -> Row:
        """Today's settings give the company's details on a draft, and any that were missing at the close."""
        head = dict.fromkeys([*_HEAD, *COMPANY_COLUMNS.values()]) | {"cics": ", ".join(customer.cics)}
        head |= {"customer_id": customer.customer_id} | self.invoices.get(customer.customer_id, {})
        head["customer_name"] = head.get("customer_name") or customer.name
        for setting, column in COMPANY_COLUMNS.items():
            todays = getattr(self._company, setting)
            head[column] = (head[column] or todays) if self.is_closed else (todays or head[column])
        return head

    def _runs(self, customer: Customer) -> list[Row]:
        if not self.is_closed:
            return rows(self._marts, _TODAYS_RUNS, customer.customer_id)
        return rows(self._marts, _BILLED_RUNS, customer.customer_id, self.month)


def _support(lines: list[Row]) -> list[Row]:
    """Each line repeats the minutes and factors of its usage. One whose usage has vanished has none."""
    keys = ("usage_month", "tariff_id", "end_office", "facility_id", "service", "line_type")
    return list({tuple(line[key] for key in keys): line for line in lines if line["piu_pct"] is not None}.values())
