"""Counts a file's typed calls as they are written."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.mapping.timing import LONGER_THAN_ITS_TIMES


class Day(NamedTuple):
    clock_date: str | None
    is_utc: bool
    records: int


@dataclass
class Tally:
    records: int = 0
    readable: int = 0
    cics: set[str] = field(default_factory=set)
    _by_day: Counter[tuple[str | None, bool]] = field(default_factory=Counter)

    def add(self, calls: pa.RecordBatch) -> None:
        times = calls["started_at"]
        self.records += len(calls)
        reasons = calls["unreadable_reason"]
        self.readable += reasons.null_count or pc.equal(reasons, LONGER_THAN_ITS_TIMES).true_count
        # A column's dictionary holds only codes that its records have.
        self.cics.update(calls["cic"].dictionary.drop_null().to_pylist())
        dates = times.cast(pa.date32())
        for is_utc in (False, True):
            days, counts = dates.filter(pc.equal(calls["is_utc"], is_utc)).value_counts().flatten()
            for day, count in zip(days.cast(pa.string()).to_pylist(), counts.to_pylist(), strict=True):
                self._by_day[day, is_utc] += count

    @property
    def days(self) -> list[Day]:
        days = (Day(*day, records) for day, records in self._by_day.items())
        return sorted(days, key=lambda day: (day.clock_date is None, day))
