"""Which of a customer's factors is in force on a day."""

from datetime import date
from fractions import Fraction
from typing import NamedTuple

from reference.dates import DAY, month_start
from reference.reviews import ReviewResult, result_of
from reference.submissions import judge
from reference.tables import latest


class Hold(NamedTuple):
    opened: date
    first_day: date
    last_day: date
    value: Fraction | None


class FactorHistory:
    """One customer's PIU or PVU for one tariff and service."""

    def __init__(self, tariff, factor, service, rows, reviews, caps):
        if len({(row.received_date, row.pct) for row in rows}) > len({row.received_date for row in rows}):
            raise ValueError(f"two values of one factor were received on one day: {rows}")
        self.tariff = tariff
        self.caps = caps
        self.is_capped = factor == "pvu" and tariff.caps_undocumented_pvu
        self.results = [result for review in reviews if (result := result_of(review, tariff))]
        self.submissions = [judge(row, rows, self.results, tariff.windows_of(service)) for row in rows]
        self.accepted = [submission for submission in self.submissions if not submission.refusal]

        pvu_reviews = [review for review in reviews if factor == "pvu" and review.outcome != "withdrawn"]
        self.supporting = [review for review in pvu_reviews if self._supports(review)]
        self.disputes = [review for review in pvu_reviews if not self._supports(review)]
        self.holds = [hold for review in self.disputes if (hold := self._hold(review))]

    def value_on(self, day):
        holds = [hold for hold in self.holds if hold.first_day <= day <= hold.last_day]
        if holds:
            return max(holds, key=lambda hold: hold.opened).value
        return self._value(_in_force(self.accepted + self.results, day), day)

    def _value(self, claim, day):
        if claim is None:
            return None
        if isinstance(claim, ReviewResult) or claim.documented or not self.is_capped:
            return claim.value
        if any(self._contested(audit) == claim and audit.contested_from <= day for audit in self.supporting):
            return claim.value
        cap = latest(self.caps, claim.received)
        if cap is None:
            raise ValueError(f"no cap is in force for {claim}")
        return min(claim.value, cap.pct)

    def _contested(self, review):
        return _in_force(self.accepted, review.contested_from)

    def _supports(self, review):
        contested = self._contested(review)
        return review.outcome == "audited" and contested is not None and review.resolved_pct >= contested.value

    def _hold(self, review):
        if review.audit_started_date is None:
            return None
        if review.records_withheld:
            first_day = review.contested_from
        elif self.tariff.always_holds_in_audit:
            first_day = month_start(review.audit_started_date)
        else:
            return None
        result = result_of(review, self.tariff)
        last_day = result.effective - DAY if result else date.max
        return Hold(review.opened_date, first_day, last_day, self._last_undisputed(review))

    def _last_undisputed(self, review):
        contested = [self._contested(dispute) for dispute in self.disputes]
        undisputed = [submission for submission in self.accepted if submission not in contested]
        day = review.contested_from - DAY
        return self._value(_in_force(undisputed + self.results, day), day)


def _in_force(claims, day):
    """Of the submissions and review results already effective, the one received last."""

    def rank(claim):
        is_result = isinstance(claim, ReviewResult)
        return claim.received, is_result, is_result or claim.documented

    return max((claim for claim in claims if claim.effective <= day), key=rank, default=None)
