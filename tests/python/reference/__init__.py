"""A second implementation of the rating rules, for tests to compare the product with.

It goes day by day in exact fractions, and shares no code or tariff data with the product. Keep it that way:
change it from the rules, never from the models. It reads clean files only, and raises no alerts.
"""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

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


def rate(workspace: Path, as_of: date | None = None) -> Result:
    company = Company(workspace / "seeds")
    calls, records = read_calls(workspace / "cdrs", company)
    if as_of is None and calls:
        as_of = month_end(max(call.day for call in calls))
    splitter = Splitter(company, calls)
    split_calls = [(call, splitter.split_call(call)) for call in calls]
    return Result(monthly_minutes(split_calls), charge_lines(company, splitter, split_calls, as_of), records)
