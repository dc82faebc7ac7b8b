"""Finds the customer that a user means, and the months in which it has something to show."""

from dataclasses import dataclass
from datetime import date
from difflib import get_close_matches
from itertools import groupby

from duckdb import DuckDBPyConnection

from access_rating.errors import InputError
from access_rating.storage.database import rows

_MOST_SUGGESTIONS = 5

# A customer that has left customers.csv keeps its closed bills, which know it only by its id.
_CUSTOMERS = """
    select customer_id, coalesce(customer_name, customer_id) as name, coalesce(cics, '') as cics
    from dim_customers
    full join (select distinct customer_id from fct_bill_lines) using (customer_id)
    order by customer_id
"""


@dataclass(frozen=True)
class Customer:
    customer_id: str
    name: str
    cics: tuple[str, ...]

    def __str__(self) -> str:
        known_by = [self.customer_id] if self.customer_id != self.name else []
        known_by += [f"CIC {cic}" for cic in self.cics]
        return f"{self.name} ({', '.join(known_by)})" if known_by else self.name


def find_customer(marts: DuckDBPyConnection, text: str) -> Customer:
    """An id beats a CIC and a CIC beats a name, so that every customer can be named by its id."""
    customers = [
        Customer(row["customer_id"], row["name"], tuple(row["cics"].replace(",", " ").split()))
        for row in rows(marts, _CUSTOMERS)
    ]
    wanted = _folded(text)
    for matches in (
        [each for each in customers if each.customer_id == text],
        [each for each in customers if _folded(each.customer_id) == wanted],
        [each for each in customers if wanted and wanted.zfill(4) in each.cics],
        [each for each in customers if _folded(each.name) == wanted],
    ):
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise InputError(f'"{text}" fits more than one customer. Give one of these ids:{_listed(matches)}')
    if near := _near_matches(wanted, customers):
        raise InputError(f'No customer has the id, CIC or name "{text}". Did you mean:{_listed(near)}')
    raise InputError(f'No customer has the id, CIC or name "{text}". They are listed in customers.csv.')


def nothing_in_month(customer: Customer, month: date, kind: str, months: list[date]) -> InputError:
    others = f"Months that have some: {_month_ranges(months)}." if months else "Nor has it in any other month."
    return InputError(f"{customer} has no {kind} in {month:%Y-%m}. {others}")


def _folded(text: str) -> str:
    return " ".join(text.casefold().split())


def _near_matches(wanted: str, customers: list[Customer]) -> list[Customer]:
    spellings = [(_folded(text), each) for each in customers for text in (each.customer_id, each.name, *each.cics)]
    texts = [text for text, _ in spellings]
    ranked = [text for text in texts if wanted in text] + get_close_matches(wanted, texts, _MOST_SUGGESTIONS, 0.7)
    near = dict.fromkeys(each for close in dict.fromkeys(ranked) for text, each in spellings if text == close)
    return list(near)[:_MOST_SUGGESTIONS]


def _listed(customers: list[Customer]) -> str:
    return "".join(f"\n  {each}" for each in customers)


def _month_ranges(months: list[date]) -> str:
    numbered = enumerate(sorted(set(months)))
    runs = [
        [f"{month:%Y-%m}" for _, month in run]
        for _, run in groupby(numbered, lambda pair: pair[1].year * 12 + pair[1].month - pair[0])
    ]
    return ", ".join(run[0] if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs)
