"""A customer's factor row: the day from which it counts, and whether it is refused."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from reference.dates import month_start, quarter_start
from reference.tariffs import REPORT_DEADLINE_DAY


@dataclass(frozen=True)
class Submission:
    """Compared by value, so a row that is written twice is one submission."""

    value: Fraction
    received: date
    effective: date
    documented: bool
    refusal: str | None


def judge(row, all_rows, results, windows):
    """`all_rows`, `results` and `windows` are those of the row's own factor and service."""
    effective = _effective_day(row, all_rows, windows)
    refusal = _refusal(row, effective, all_rows, results, windows)
    return Submission(row.pct, row.received_date, effective, row.documented, refusal)


def _effective_day(row, all_rows, windows):
    received = row.received_date
    is_first = not any(other.received_date < received for other in all_rows)
    if row.kind == "order" and is_first:
        return month_start(received)
    if row.kind in ("order", "developed"):
        return month_start(received, 1)

    meets_deadline = received <= quarter_start(received).replace(day=REPORT_DEADLINE_DAY)
    quarter = quarter_start(received, 0 if meets_deadline else 1)
    if row.factor == "pvu" and is_first and windows and received <= windows[0].initial_due:
        return min(quarter, windows[0].start)
    return quarter


def _refusal(row, effective, all_rows, results, windows):
    received = row.received_date
    if row.factor == "pvu" and not any(received <= window.end for window in windows):
        return "no window"

    earlier_results = [result for result in results if result.received <= received]
    if row.kind == "developed" or not earlier_results:
        return None
    last = max(earlier_results, key=lambda result: result.received)
    if last.locked_through and last.locked_through >= effective:
        return "locked"

    documents_came = any(
        other.documented and other.kind != "developed" and last.received <= other.received_date <= received
        for other in all_rows
    )
    if last.outcome == "defaulted" and not row.documented and not documents_came:
        return "undocumented after a default"
    return None
