"""Types call records a batch at a time, whatever file they came from."""

from collections.abc import Collection
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls import value_queries
from access_rating.intake.calls.feeds import Feed
from access_rating.intake.calls.field_names import NUMBER_FIELDS, STANDARD_FIELDS
from access_rating.intake.calls.iso_times import read_iso_times
from access_rating.intake.calls.schema import CALL_SCHEMA
from access_rating.intake.values import forms
from access_rating.intake.values.distinct_texts import DistinctTexts, Reading
from access_rating.storage.database import Connection

_DIGITS_IN_AN_INTEGER = 18


class Converter:
    def __init__(
        self, connection: Connection, spellings: DistinctTexts, feed: Feed, decimal_mark: forms.DecimalMark | None
    ) -> None:
        self._connection, self._spellings, self._feed = connection, spellings, feed
        self._records = 0
        # In the order in which their faults count.
        self._queries = {
            "start_time": value_queries.time_query(feed),
            "duration_seconds": value_queries.duration_query(decimal_mark),
            "direction": value_queries.direction_query(),
            "end_user_ip": value_queries.optional_word_query("end_user_ip", forms.BOOLEANS),
            "routing": value_queries.optional_word_query("routing", forms.ROUTINGS),
            "cic": value_queries.cic_query(),
            "end_office": value_queries.office_query(feed),
        }

    def typed_calls(self, records: pa.RecordBatch) -> pa.RecordBatch:
        """From the columns of a `Records` to those of CALL_SCHEMA."""
        read = {field: self._read(field, records[field]) for field in self._queries}
        times = read["start_time"]
        calls = {
            "line_number": records["line_number"],
            "started_at": times.of_each_record("value", pa.timestamp("us")),
            "is_utc": times.of_each_record("is_utc", pa.bool_()),
            "record_id": _unless_blank(pc.utf8_trim(records["record_id"], forms.SPACES)),
        }
        for field in read.keys() - {"start_time"}:
            calls[field] = read[field].of_each_record("value", CALL_SCHEMA.field(field).type)
        for field in NUMBER_FIELDS:
            calls[f"{field}_integer"], calls[f"{field}_text"] = _integers_and_texts(records[field])
        calls["unbillable_reason"], calls["unreadable_reason"] = _reasons(records, read.values())
        calls["as_written"] = _as_written(records, read.values(), calls["unreadable_reason"])
        calls["record_number"] = pa.arange(self._records + 1, self._records + len(records) + 1)
        self._records += len(records)
        calls = {field.name: calls.get(field.name, pa.nulls(len(records), field.type)) for field in CALL_SCHEMA}
        return pa.record_batch(calls, schema=CALL_SCHEMA)

    def _read(self, field: str, texts: pa.Array) -> Reading:
        shortcut = read_iso_times(texts, self._feed) if field == "start_time" else None
        return shortcut or self._spellings.read(self._connection, self._queries[field], texts)


def _integers_and_texts(numbers: pa.Array) -> tuple[pa.Array, pa.Array]:
    """A number is an integer only if that loses nothing, such as a leading zero."""
    fits = pc.less_equal(pc.binary_length(numbers), _DIGITS_IN_AN_INTEGER)
    is_integer = pc.and_not(pc.and_(pc.ascii_is_decimal(numbers), fits), pc.starts_with(numbers, "0"))
    if not is_integer.false_count:
        return numbers.cast(pa.int64()), pa.nulls(len(numbers), pa.string())
    integers = pc.if_else(is_integer, numbers, None).cast(pa.int64())
    return integers, _unless_blank(pc.if_else(is_integer, None, numbers))


def _unless_blank(texts: pa.Array) -> pa.Array:
    is_blank = pc.equal(pc.binary_length(pc.utf8_ltrim(texts, forms.SPACES)), 0)
    return pc.if_else(is_blank, None, texts) if is_blank.true_count else texts


def _reasons(records: pa.RecordBatch, read: Collection[Reading]) -> tuple[pa.Array, pa.Array]:
    """Why each is unbillable, or unreadable. A row that could not be split is unreadable; else unbillable wins."""
    split_fault, unbillable = records["split_fault"], records["unbillable_reason"]
    if faults := [reading.of_each_record("fault", pa.string()) for reading in read if reading.has_faults]:
        unreadable = pc.coalesce(split_fault, pc.if_else(unbillable.is_null(), pc.coalesce(*faults), None))
    else:
        unreadable = split_fault
    return pc.if_else(split_fault.is_null(), unbillable, None), unreadable


def _as_written(records: pa.RecordBatch, read: Collection[Reading], unreadable: pa.Array) -> pa.Array:
    plain = [reading.of_each_record("is_plain", pa.bool_()) for reading in read if not reading.is_all_plain]
    is_kept = pc.invert(reduce(pc.and_, plain, unreadable.is_null()))
    nothing = pa.nulls(len(records), pa.string())
    if not is_kept.true_count:
        return nothing
    kept = records.filter(is_kept)
    joined = pc.binary_join_element_wise(*(kept[field] for field in STANDARD_FIELDS), ",", null_handling="replace")
    return pc.replace_with_mask(nothing, is_kept, pc.coalesce(kept["raw_line"], joined))
