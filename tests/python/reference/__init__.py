"""A second implementation of the rating rules, for tests to compare the product with.

It goes day by day in exact fractions, and shares no code or tariff data with the product. Keep it that way:
change it from the rules, never from the models. It reads clean files only, raises no alerts, and knows
nothing of the ledger.
"""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import yaml

from reference.calls import read_calls
from reference.charges import charge_lines
from reference.company import Company
from reference.dates import month_end
from reference.minutes import Splitter, monthly_minutes


@dataclass(frozen=True)
class Result:
    minutes: dict  # (customer_id, usage_month, direction, tariff_id) -> {measure: Fraction}
    charges: dict  # charges.Line -> (quantity Fraction, amount Decimal)
    records: dict  # file name under cdrs/ -> {state: count}


def rate(workspace: Path, as_of: date | None = None, closed_through: date | None = None) -> Result:
    """`closed_through` is any day of the last month that is closed or being closed."""
    company = Company(workspace / "seeds", _first_month(workspace / "settings.yml"))
    calls, records = read_calls(workspace / "cdrs", company)
    if as_of is None and calls:
        as_of = month_end(max(call.day for call in calls))
    facilities_through = max(as_of or date.min, month_end(closed_through) if closed_through else date.min)
    splitter = Splitter(company, calls)
    split_calls = [(call, splitter.split_call(call)) for call in calls]
    charges = charge_lines(company, splitter, split_calls, facilities_through)
    return Result(monthly_minutes(split_calls), charges, records)


def _first_month(settings_file):
    settings = yaml.safe_load(settings_file.read_text(encoding="utf-8")) if settings_file.exists() else None
    month = (settings or {}).get("first_month")
    return date.fromisoformat(f"{month}-01") if month else date.min
