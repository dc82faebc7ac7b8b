"""Finds seed tables that were emptied, and seed rows that have gone although closed months were charged by them."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from pathlib import PurePosixPath
from typing import Any

from access_rating.errors import indented
from access_rating.intake.seeds.refresh import SeedFile
from access_rating.ledger.reading import Ledger, query_files
from access_rating.published import last_published
from access_rating.storage.database import Connection
from access_rating.workspace import Workspace

# The tables that this guard reads besides the marts.
COMPARED_WITH = ("stg_rates", "stg_facilities")

_Key = tuple[str, ...]

_ADVICE = {
    "element": (
        "These elements have charges in closed months, and are no longer in rates.csv:",
        "To stop or rename one, keep its rows and give the last an end_date. A new name needs rows of its own.",
    ),
    "own rate": (
        "These customers' own rates have charges in closed months, and are no longer in rates.csv:",
        "To stop one, keep its row and give it an end_date.",
    ),
    "facility": (
        "These facilities have charges in closed months, and are no longer in facilities.csv:",
        "To disconnect one, keep its row and give it an end_date.",
    ),
    "customer": (
        "These customers have charges in closed months, and are no longer in customers.csv:",
        "When a CIC changes hands, keep its row and add one with the new customer_id and an effective_date.",
    ),
}
_CHARGED = "select tariff_id, element, facility_id, customer_id, sum(amount) from {} where {} group by all"
_OWN_RATES = "select customer_id, tariff_id, rate_basis, service, element from {}"


def emptied_tables(workspace: Workspace, seeds: list[SeedFile]) -> list[str]:
    query = "select file_name, records from mart where kind = 'seed' and records > 0 order by 1"
    filled = {_folded(seed.table) for seed in seeds if seed.rows or seed.file_name.startswith("shipped:")}
    lines = [
        f"{name} had {rows:,}"
        for name, rows in last_published(workspace, "meta_inputs", query)
        if _folded(PurePosixPath(name.removeprefix("shipped:")).stem) not in filled
    ]
    return lines and [
        "These tables had rows when last published, and now have none:",
        *indented(lines),
        "Put the file back. To stop a row applying, keep it and give it an end_date, or add a row with a later date.",
    ]


def billed_rows(workspace: Workspace, marts: Connection, ledger: Ledger, last_shown: date) -> list[str]:
    if not ledger.last_closed:
        return []
    closed = f"date '{ledger.last_closed}'"
    charged = last_published(workspace, "fct_charges", _CHARGED.format("mart", f"usage_month <= {closed}"))
    billed = {key: name for key, (name, _) in _by_row(charged).items()}
    own_rates = _OWN_RATES.format("mart") + f" where first_charged_month <= {closed}"
    billed |= _own_rates(last_published(workspace, "dim_customer_rates", own_rates))
    if ledger.last_closed > last_shown:
        lines = [month.folder.tables["lines"] for month in ledger.months]
        posted = query_files(lines, _CHARGED.format("stored", f"usage_month > date '{last_shown}'"))
        billed |= {key: name for key, (name, net) in _by_row(posted).items() if net}

    seeded = _seeded(marts)
    problems = []
    for kind, (heading, advice) in _ADVICE.items():
        if gone := sorted(name for key, name in billed.items() if key[0] == kind and key not in seeded):
            problems += [heading, *indented(gone), advice]
    return problems


def _by_row(charges: Iterable[tuple[Any, ...]]) -> dict[_Key, tuple[str, Decimal]]:
    """The name and net amount of each element, facility and customer."""
    names: dict[_Key, str] = {}
    amounts: dict[_Key, Decimal] = defaultdict(Decimal)
    for tariff, element, facility, customer, amount in charges:
        rows = {("element", tariff, _folded(element)): f"{element} under {tariff}", ("customer", customer): customer}
        for key, name in (rows | {("facility", facility): facility} if facility else rows).items():
            names[key] = name
            amounts[key] += amount
    return {key: (name, amounts[key]) for key, name in names.items()}


def _own_rates(rates: Iterable[tuple[str, ...]]) -> dict[_Key, str]:
    return {
        ("own rate", customer, tariff, basis, service, _folded(element)): (
            f"{customer}: {element}, {service}, {basis}, under {tariff}"
        )
        for customer, tariff, basis, service, element in rates
    }


def _seeded(marts: Connection) -> set[_Key]:
    elements = marts.sql("select distinct tariff_id, element from stg_rates").fetchall()
    return {
        *(("element", tariff, _folded(element)) for tariff, element in elements),
        *_own_rates(marts.sql(_OWN_RATES.format("dim_customer_rates")).fetchall()),
        *marts.sql("select 'facility', facility_id from stg_facilities").fetchall(),
        *marts.sql("select 'customer', customer_id from dim_customers").fetchall(),
    }


def _folded(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())
