"""Turns one file's fields into typed calls, a batch at a time."""

from collections.abc import Iterable
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.columns import LATER_TIMES, NUMBER_COLUMNS, STANDARD_COLUMNS
from access_rating.intake.calls.feeds.feed import ROUTED_COLUMNS, Numbers
from access_rating.intake.calls.formats.interface import FieldBatch, Fields, Format, TypedRows
from access_rating.intake.calls.mapping.call_rows import RowSifter
from access_rating.intake.calls.mapping.numbers import apply_numbers
from access_rating.intake.calls.mapping.reasons import Reasons
from access_rating.intake.calls.mapping.routes import Claims, router_of
from access_rating.intake.calls.mapping.stored_texts import as_written, integers_and_texts
from access_rating.intake.calls.mapping.timing import Times, read_duration
from access_rating.intake.calls.mapping.value_reader import SECONDS, ValueReader
from access_rating.intake.tables.headers import name_key
from access_rating.intake.values.texts import joined, no_texts, trimmed

NOT_A_CALL = "not a call record"

_CODE = pa.dictionary(pa.int32(), pa.string())
# In the order in which their faults count.
_WORDS = {"direction": _CODE, "end_user_ip": pa.bool_(), "routing": _CODE, "cic": _CODE, "end_office": _CODE}
_LONGEST_TRUNK_NAME = 80


class Converter:
    def __init__(self, reader: ValueReader, file_format: Format, columns: dict[str, tuple[str, ...]]) -> None:
        """`columns` are those of ours that the file has, each with its fields."""
        self._reader, self._format, self._columns, self._feed = reader, file_format, columns, reader.feed
        self._sifter = RowSifter(self._feed)
        self._router = router_of(self._feed) if self._feed.routes else None
        self._lacking = [name for name in ("direction", "cic") if name not in columns]

    def typed_calls(self, batch: FieldBatch) -> dict[str, pa.Array]:
        """The columns of a typed call, but for those that are null throughout."""
        (rows, fields), claims = self._records(batch)
        texts = self._texts(fields, claims)
        words = {name: self._reader.words(name, texts[name]) for name in _WORDS}
        start = Times.read(self._reader, texts["start_time"])
        duration = read_duration(self._reader, texts, start)
        calls = {name: words[name].of_each_record("value", kind) for name, kind in _WORDS.items()}
        verdict = self._format.judge(
            TypedRows(
                fields,
                calls["direction"],
                duration.microseconds,
                self._reader.microseconds,
                lambda times: start.shortest_until(Times.read(self._reader, times)),
            )
        )
        calls |= {
            name: each.view(SECONDS) if name == "lead_seconds" else each for name, each in verdict.columns.items()
        }
        calls |= {
            "line_number": rows["line_number"],
            "started_at": start.started_at,
            "is_utc": start.is_utc,
            "duration_seconds": duration.microseconds.view(SECONDS),
            "record_id": trimmed(texts["record_id"]),
        }
        numbers, are_numbers_plain = self._numbers(texts, calls["direction"])

        # Each reason counts only where none before it does, whether that one is unbillable or unreadable.
        reasons = Reasons(len(rows))
        reasons.unbillable_where(pc.invert(rows["is_call"]), NOT_A_CALL)
        reasons.unreadable(rows["fault"], verdict.fault)
        for is_answered in _given([verdict.is_answered, duration.is_answered]):
            reasons.unbillable_where(pc.invert(is_answered), "not answered")
        if claims:
            calls |= self._judge_routes(claims, fields, texts, reasons)
        reasons.unreadable(start.reading.faults, duration.fault, *(each.faults for each in words.values()))

        plain = [start.reading.plainness, duration.is_plain, are_numbers_plain, *(w.plainness for w in words.values())]
        is_plain = reduce(pc.and_, _given(plain), reasons.why_unreadable.is_null())
        return (
            calls
            | numbers
            | {
                "unbillable_reason": reasons.why_unbillable,
                "unreadable_reason": reasons.why_unreadable,
                "as_written": as_written(texts, rows["raw_line"], pc.and_not(rows["is_call"], is_plain)),
            }
        )

    def _records(self, batch: FieldBatch) -> tuple[FieldBatch, Claims | None]:
        (rows, fields), is_whole = self._sifter.sift(batch)
        if not self._router:
            return FieldBatch(rows, fields), None

        def own_direction() -> pa.Array:
            return self._reader.words("direction", self._text("direction", fields)).of_each_record("value", pa.string())

        claims = self._router.claim(fields, is_whole, own_direction)
        if claims.rows is None:
            return FieldBatch(rows, fields), claims
        return FieldBatch(
            rows.take(claims.rows), {name: each.take(claims.rows) for name, each in fields.items()}
        ), claims

    def _texts(self, fields: Fields, claims: Claims | None) -> Fields:
        later_times = [name for name in LATER_TIMES if name in self._columns]
        texts = {name: self._text(name, fields) for name in (*STANDARD_COLUMNS, *later_times)}
        if self._format.spare_id in fields and "record_id" not in self._feed.columns:
            texts["record_id"] = pc.coalesce(texts["record_id"], fields[self._format.spare_id])
        for name in ROUTED_COLUMNS:
            if self._router and claims and (given := self._router.given(name, claims.routes)) is not None:
                texts[name] = pc.coalesce(given, texts[name]) if name in self._columns else given
        return texts

    def _text(self, column: str, fields: Fields) -> pa.Array:
        parts = [fields[name] for name in self._columns.get(column, ())]
        if len(parts) < 2:
            return parts[0] if parts else no_texts(len(next(iter(fields.values()))))
        parts = [trimmed(part) for part in parts]
        if column != "start_time" and column not in LATER_TIMES:
            return trimmed(joined(parts, ""))
        if self._reader.has_typed_cells:  # A workbook has no date without a time.
            parts = [pc.replace_substring_regex(part, r"^(\d{4}-\d\d-\d\d)[ T]00:00:00$", r"\1") for part in parts]
        # A date whose time is blank is not that day's midnight.
        return pc.binary_join_element_wise(*parts, " ")

    def _numbers(self, texts: Fields, direction: pa.Array) -> tuple[dict[str, pa.Array], pa.Array | None]:
        """Their columns, and whether each record's are as it wrote them."""
        meant: Fields = {}
        columns, is_plain = {}, None
        if self._feed.numbers != Numbers():
            is_originating = pc.equal(direction, "originating").fill_null(False)
            meant, stripped = apply_numbers(self._feed.numbers, texts, is_originating)
            columns = {} if stripped is None else {"stripped_called_number": stripped}
            are_same = [pc.equal(each.fill_null(""), texts[name].fill_null("")) for name, each in meant.items()]
            is_plain = reduce(pc.and_, are_same) if are_same else None
        for name in NUMBER_COLUMNS:
            columns[f"{name}_integer"], columns[f"{name}_text"] = integers_and_texts(meant.get(name, texts[name]))
        return columns, is_plain

    def _judge_routes(self, claims: Claims, fields: Fields, texts: Fields, reasons: Reasons) -> dict[str, pa.Array]:
        assert self._router
        columns = {}
        reasons.unbillable(self._router.given("unbillable", claims.routes))
        if self._lacking and (is_unrouted := reasons.unbillable_where(claims.routes.is_null(), "no route")).true_count:
            columns["unrouted_fields"] = self._routed_values(fields, is_unrouted)
        if claims.has_unbilled_end is not None:
            columns["has_unbilled_end"] = pc.if_else(pc.and_(claims.has_unbilled_end, reasons.is_open), True, None)
        for name in self._lacking:
            reasons.unreadable_where(texts[name].is_null(), f"its route gives no {name}")
        return columns

    def _routed_values(self, fields: Fields, is_unrouted: pa.Array) -> pa.Array:
        names = {name_key(name): name for name in reversed(self._feed.routed_fields)}.values()
        values = (
            (name, self._format.as_trunk_names(trimmed(fields[name].filter(is_unrouted))))
            for name in self._feed.routed_fields
            if name in names
        )
        shown = [joined([name, pc.utf8_slice_codeunits(each, 0, _LONGEST_TRUNK_NAME)], "=") for name, each in values]
        return pc.replace_with_mask(no_texts(len(is_unrouted)), is_unrouted, joined(shown, ", "))


def _given(columns: Iterable[pa.Array | None]) -> list[pa.Array]:
    return [column for column in columns if column is not None]
