"""Reads one bill. A closed one comes from the ledger's lines alone, so it reads the same whatever changes later."""

from dataclasses import dataclass
from datetime import date

from duckdb import DuckDBPyConnection

from access_rating.reports.customers import Customer, nothing_in_month
from access_rating.reports.marts import is_closed
from access_rating.storage.database import Row, rows

_MONTHS = """
    select billing_month as month from fct_bill_lines where customer_id = $1
    union
    select usage_month from fct_rated_minutes where customer_id = $1
"""
_LINES = """
    select *, coalesce(end_office, facility_id) as place
    from fct_bill_lines
    where customer_id = ? and billing_month = ?
    order by
        usage_month, tariff_id, facility_id nulls first, end_office, service, element, jurisdiction, rate_basis, rate
"""
# Each line repeats the minutes and factors of its usage. One whose usage has vanished has none.
_SUPPORT = """
    select distinct
        usage_month, tariff_id, service = 'facility' as is_facility, coalesce(end_office, facility_id) as place,
        service, line_type, total_mou, unidentified_mou, floor_excess_mou, interstate_mou, voip_mou, piu_pct, pvu_pct
    from fct_bill_lines
    where customer_id = ? and billing_month = ? and piu_pct is not null
    order by all
"""
# Minutes under a tariff with no rates have no lines, and so no end office.
_UNPRICED = """
    select *, null as place, direction as service, false as is_facility, 'charge' as line_type
    from fct_rated_minutes
    anti join fct_charges using (customer_id, usage_month, tariff_id)
    where customer_id = ? and usage_month = ?
    order by tariff_id, direction
"""
_RUNS = "from fct_factors_applied where customer_id = ? order by usage_month, service, first_date"


@dataclass(frozen=True)
class Bill:
    """`support` holds the minutes and factors behind the lines. `factor_runs` are today's, so only if it is open."""

    customer: Customer
    month: date
    is_closed: bool
    lines: list[Row]
    support: list[Row]
    factor_runs: list[Row]
    tariffs: list[Row]


def read_bill(marts: DuckDBPyConnection, customer: Customer, month: date) -> Bill:
    months = [row["month"] for row in rows(marts, _MONTHS, customer.customer_id)]
    if month not in months:
        raise nothing_in_month(customer, month, "minutes or bill lines", months)
    key = (customer.customer_id, month)
    closed = is_closed(marts, month)
    lines = rows(marts, _LINES, *key)
    support = rows(marts, _SUPPORT, *key) + ([] if closed else rows(marts, _UNPRICED, *key))
    used = {row["tariff_id"] for row in lines + support}
    return Bill(
        customer=customer,
        month=month,
        is_closed=closed,
        lines=lines,
        support=support,
        factor_runs=[] if closed else rows(marts, _RUNS, customer.customer_id),
        tariffs=[row for row in rows(marts, "from dim_tariffs order by tariff_id") if row["tariff_id"] in used],
    )
