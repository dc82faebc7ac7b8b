"""The example's 24 months. Its stored files date things by them, so that it never grows old."""

from dataclasses import dataclass
from datetime import date, timedelta
from string import Template

from access_rating.errors import InputError

MONTHS = 24
# The example's tariff starts in July 2021, when toll-free calls got their own rates.
EARLIEST_LAST_MONTH = date(2023, 6, 1)


def last_whole_month(today: date) -> date:
    return _shifted(today, -1)


@dataclass(frozen=True)
class Timeline:
    first_month: date

    @classmethod
    def ending(cls, last_month: date) -> "Timeline":
        if last_month < EARLIEST_LAST_MONTH:
            raise InputError(f"The example cannot end before {EARLIEST_LAST_MONTH:%Y-%m}: its tariff is not that old.")
        return cls(_shifted(last_month, 1 - MONTHS))

    def month(self, number: int) -> date:
        """The first day of a month. 1 is the first with calls and 24 the last; any other number works too."""
        return _shifted(self.first_month, number - 1)

    def quarter(self, number: int) -> date:
        """The first day of a calendar quarter. 1 holds the first month, and 8 starts in month 20, 21 or 22."""
        return _shifted(self.first_month, 3 * (number - 1) - (self.first_month.month - 1) % 3)

    def fill(self, text: str) -> str:
        """Writes ${m7} and ${q2} as that month's and that quarter's YYYY-MM, and ${end7} as the month's last day."""
        names = {f"q{number}": f"{self.quarter(number):%Y-%m}" for number in range(1, 9)}
        for number in range(1, 2 * MONTHS + 1):
            names[f"m{number}"] = f"{self.month(number):%Y-%m}"
            names[f"end{number}"] = str(self.month(number + 1) - timedelta(days=1))
        return Template(text).substitute(names)


def _shifted(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, 1)
