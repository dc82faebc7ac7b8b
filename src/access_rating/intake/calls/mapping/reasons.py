"""Why a record is unbillable or unreadable."""

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.values.texts import no_texts


class Reasons:
    """Gives each record the first reason that it is offered."""

    def __init__(self, records: int) -> None:
        self.why_unbillable = self.why_unreadable = no_texts(records)
        self.is_open = self.why_unbillable.is_null()

    def unbillable_where(self, condition: pa.Array, reason: str | pa.Array) -> pa.Array:
        """Returns which records took it."""
        takes = self._close(condition)
        if takes.true_count:
            self.why_unbillable = pc.if_else(takes, reason, self.why_unbillable)
        return takes

    def unreadable_where(self, condition: pa.Array, reason: str | pa.Array) -> None:
        if (takes := self._close(condition)).true_count:
            self.why_unreadable = pc.if_else(takes, reason, self.why_unreadable)

    def unbillable(self, reasons: pa.Array | None) -> None:
        if reasons is not None:
            self.unbillable_where(reasons.is_valid(), reasons)

    def unreadable(self, *faults: pa.Array | None) -> None:
        for reasons in faults:
            if reasons is not None:
                self.unreadable_where(reasons.is_valid(), reasons)

    def _close(self, condition: pa.Array) -> pa.Array:
        takes = pc.and_(condition.fill_null(False), self.is_open)
        self.is_open = pc.and_not(self.is_open, takes)
        return takes
