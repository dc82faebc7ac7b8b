"""The words that differ between today's invoices and those of ledger format 2, which are written as they were sent."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from access_rating.reports import wording
from access_rating.storage.database import Row


@dataclass(frozen=True)
class Style:
    day: Callable[[date], str] = wording.day
    days: Callable[[date, date], str] = wording.days
    day_received: Callable[[date], str] = wording.day
    has_name: Callable[[Row], bool] = wording.has_name
    lists_transport: bool = True


def _day_first(day: date) -> str:
    return f"{day.day} {day:%b %Y}"


_FORMAT_2 = Style(
    day=_day_first,
    days=lambda first, last: f"{first.day} to " * (first != last) + _day_first(last),
    day_received=date.isoformat,
    has_name=lambda tariff: True,
    lists_transport=False,
)


def style_of(head: Row) -> Style:
    return _FORMAT_2 if head["ledger_format"] == 2 else Style()
