"""When each call started and how long it lasted, from its times and its duration. All are microseconds here."""

from dataclasses import dataclass
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.formats.interface import Fields
from access_rating.intake.calls.mapping.value_reader import SECONDS, ValueReader
from access_rating.intake.values.clocks import SECOND, instants
from access_rating.intake.values.distinct_texts import Reading
from access_rating.intake.values.texts import has_time, trimmed

LONGER_THAN_ITS_TIMES = "duration longer than from its start to its end"

_MIXED_TIMES = "times with and without an offset: set time_zone in feed.yml"
_ROUNDING = 2 * SECOND
# Between two times in an office's own zone, only the days on which clocks change matter, and the US has one rule.
_ANY_US_ZONE = "America/New_York"


@dataclass(frozen=True)
class Times:
    """`clocks` are in UTC where they have an offset, and otherwise in `time_zone`, or the end office's."""

    reading: Reading
    clocks: pa.Array
    has_offset: pa.Array
    time_zone: str | None

    @classmethod
    def read(cls, reader: ValueReader, texts: pa.Array) -> "Times":
        reading = reader.times(texts)
        clocks = reading.of_each_record("value", pa.timestamp("us")).view(pa.int64())
        return cls(reading, clocks, reading.of_each_record("has_offset", pa.bool_()), reader.feed.time_zone)

    @property
    def started_at(self) -> pa.Array:
        return (self._instants(self.time_zone, 0) if self.time_zone else self.clocks).view(pa.timestamp("us"))

    @property
    def is_utc(self) -> pa.Array:
        return self.clocks.is_valid() if self.time_zone else self.has_offset

    def spans_until(self, later: "Times") -> list[pa.Array]:
        """Each length that the time between may have had, since a time in the hour that repeats is two instants."""
        zone = self.time_zone or _ANY_US_ZONE
        starts, ends = (_distinct([each._instants(zone, fold) for fold in (0, 1)]) for each in (self, later))
        is_comparable = pc.equal(self.is_utc, later.is_utc)
        return [pc.if_else(is_comparable, pc.subtract(end, start), None) for start in starts for end in ends]

    def shortest_until(self, later: "Times") -> pa.Array:
        """Below zero only if no reading puts the times in order."""
        spans = self.spans_until(later)
        in_order = pc.min_element_wise(*(pc.if_else(pc.greater_equal(span, 0), span, None) for span in spans))
        return pc.coalesce(in_order, pc.max_element_wise(*spans))

    def _instants(self, time_zone: str, fold: int) -> pa.Array:
        if time_zone == "UTC" or self.has_offset.true_count == len(self.clocks) - self.clocks.null_count:
            return self.clocks
        return pc.if_else(self.has_offset, self.clocks, instants(self.clocks, time_zone, fold=fold))


class Duration(NamedTuple):
    """Each of the last three is None if it says nothing of any row."""

    microseconds: pa.Array
    fault: pa.Array | None
    is_plain: pa.Array | None
    is_answered: pa.Array | None = None


def read_duration(reader: ValueReader, texts: Fields, start: Times) -> Duration:
    reading = reader.durations(texts["duration_seconds"])
    seconds = reading.of_each_record("value", SECONDS).view(pa.int64())
    if "end_time" not in texts:
        return Duration(seconds, reading.faults, reading.plainness)
    end = Times.read(reader, texts["end_time"])
    has_end = has_time(texts["end_time"])
    longest = pc.max_element_wise(*start.spans_until(end))
    fault = pc.coalesce(
        reading.of_each_record("fault", pa.string()),
        _where(pc.and_(has_end, end.clocks.is_null()), "unreadable end time"),
        _where(pc.and_(has_end, pc.greater(seconds, pc.add(longest, _ROUNDING))), LONGER_THAN_ITS_TIMES),
    )
    never_plain = pa.repeat(False, len(seconds))
    has_duration = trimmed(texts["duration_seconds"]).is_valid()
    if "answer_time" not in texts or not has_duration.false_count:
        return Duration(seconds, fault, never_plain)
    answer = Times.read(reader, texts["answer_time"])
    is_answered = pc.or_(has_duration, has_time(texts["answer_time"]))
    talked = pc.if_else(pc.and_(is_answered, has_end), answer.shortest_until(end), None)
    fault_of_times = pc.coalesce(
        _where(answer.clocks.is_null(), "unreadable answer time"),
        _where(pc.or_(end.clocks.is_null(), pc.invert(has_end)), "unreadable end time"),
        _where(talked.is_null(), _MIXED_TIMES),
    )
    return Duration(
        pc.if_else(has_duration, seconds, talked),
        pc.if_else(has_duration, fault, fault_of_times),
        never_plain,
        is_answered,
    )


def _where(condition: pa.Array, reason: str) -> pa.Array:
    return pc.if_else(condition, reason, None)


def _distinct(pair: list[pa.Array]) -> list[pa.Array]:
    return pair[:1] if pair[0].equals(pair[1]) else pair
