"""Reads columns of text as values, each by the fastest way that cannot misread it."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.calls.mapping import value_queries
from access_rating.intake.calls.mapping.time_shortcuts import read_iso_times, read_padded_times
from access_rating.intake.values import forms
from access_rating.intake.values.clocks import SECOND
from access_rating.intake.values.distinct_texts import DistinctTexts, Reading, ask
from access_rating.intake.values.durations import SECONDS_IN
from access_rating.storage.database import Connection

SECONDS = pa.decimal64(18, 6)

_DIGITS_IN_A_DURATION = 9


@dataclass(frozen=True)
class ValueReader:
    """`has_typed_cells` says that a time may have been a time in its file, and so be ISO whatever the time_format."""

    connection: Connection
    known: DistinctTexts
    feed: Feed
    decimal_mark: forms.DecimalMark | None
    has_typed_cells: bool = False

    def words(self, column: str, texts: pa.Array) -> Reading:
        return self.known.read(self.connection, self._queries[column], texts)

    def times(self, texts: pa.Array) -> Reading:
        if not self.feed.time_format:
            return self._usual_times(texts)
        if padded := read_padded_times(texts, self.feed.time_format):
            return padded
        query = value_queries.patterned_time_query(self.feed.time_format, needs_time_of_day=bool(self.feed.time_zone))
        meanings = ask(self.connection, query, texts)
        if self.has_typed_cells and meanings["value"].null_count:
            is_iso = pc.match_substring_regex(texts, r"^\d{4}-\d\d-\d\d([ T]|$)").fill_null(False)
            is_typed, typed = pc.and_(is_iso, meanings["value"].is_null()), self._usual_times(texts)
            meanings = pa.record_batch(
                {
                    name: pc.if_else(is_typed, typed.of_each_record(name, column.type), column)
                    for name, column in zip(meanings.column_names, meanings.columns, strict=True)
                }
            )
        return Reading(meanings)

    def durations(self, texts: pa.Array) -> Reading:
        return self._whole_durations(texts) or self.known.read(self.connection, self._queries["duration"], texts)

    def microseconds(self, texts: pa.Array) -> pa.Array:
        return self.durations(texts).of_each_record("value", SECONDS).view(pa.int64())

    def _usual_times(self, texts: pa.Array) -> Reading:
        return read_iso_times(texts, self.feed) or self.known.read(self.connection, self._queries["time"], texts)

    def _whole_durations(self, texts: pa.Array) -> Reading | None:
        """What the query would give, or None unless every text is a whole number or null."""
        unit, lengths = self.feed.duration_unit or "seconds", pc.binary_length(texts)
        is_too_long = (pc.max(lengths).as_py() or 0) > _DIGITS_IN_A_DURATION
        microseconds = int(Decimal(SECONDS_IN.get(unit, 0)) * SECOND)
        if not microseconds or is_too_long or pc.ascii_is_decimal(texts).false_count:
            return None
        is_plain = pc.and_not(texts.is_valid(), texts.is_valid())
        if unit == "seconds":
            is_plain = pc.or_(pc.greater_equal(texts, "1"), pc.equal(lengths, 1)).fill_null(False)
        has_blanks = texts.null_count > 0
        meanings = {
            "value": pc.multiply(texts.cast(pa.int64()), microseconds).view(SECONDS),
            "fault": pc.if_else(texts.is_valid(), None, "unreadable duration") if has_blanks else pa.nulls(len(texts)),
            "is_plain": is_plain,
        }
        return Reading(pa.record_batch(meanings))

    @cached_property
    def _queries(self) -> dict[str, str]:
        return {
            "time": value_queries.time_query(self.feed),
            "duration": value_queries.duration_query(self.decimal_mark, self.feed.duration_unit or "seconds"),
            "direction": value_queries.direction_query(),
            "end_user_ip": value_queries.optional_word_query("end_user_ip", forms.BOOLEANS),
            "routing": value_queries.optional_word_query("routing", forms.ROUTINGS),
            "cic": value_queries.cic_query(),
            "end_office": value_queries.office_query(self.feed),
        }
