"""What a resolved review sets: its result, the day from which that counts, and its lock."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from reference.dates import DAY, month_start, quarter_start


@dataclass(frozen=True)
class ReviewResult:
    outcome: str
    value: Fraction
    received: date
    effective: date
    locked_through: date | None


def result_of(review, tariff):
    """None while the review is open, or if it was withdrawn."""
    if review.outcome in (None, "withdrawn"):
        return None
    resolved = review.resolved_date

    effective = month_start(resolved, 1)
    if (review.factor, review.outcome) == ("pvu", "agreed") and tariff.agreed_pvu_reaches_back:
        effective = quarter_start(resolved)
    if (review.factor, review.outcome, review.audit_requested_by) == ("piu", "audited", "company"):
        effective = quarter_start(resolved, -1)

    locked_through = None
    if review.outcome == "audited":
        locked_through = quarter_start(resolved, 3) - DAY
    if review.outcome == "designated":
        locked_through = month_start(effective, 12) - DAY

    return ReviewResult(review.outcome, review.resolved_pct, resolved, effective, locked_through)
