"""Calendar months, each held as its first day."""

import re
from collections.abc import Iterator
from datetime import date, timedelta

from access_rating.errors import InputError


def parse_month(text: str) -> date:
    found = re.fullmatch(r"([12]\d{3})-(0?[1-9]|1[0-2])", text.strip())
    if not found:
        raise InputError(f'"{text}" is not a month. Write it as YYYY-MM, such as 2014-07.')
    return date(int(found[1]), int(found[2]), 1)


def next_month(month: date) -> date:
    return (month + timedelta(days=31)).replace(day=1)


def last_day(month: date) -> date:
    return next_month(month) - timedelta(days=1)


def month_range(first: date, last: date) -> str:
    return f"{first:%Y-%m}" if first == last else f"{first:%Y-%m} to {last:%Y-%m}"


def months_through(first: date, last: date) -> Iterator[date]:
    while first <= last:
        yield first
        first = next_month(first)
