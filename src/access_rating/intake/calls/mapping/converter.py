"""Turns one file's fields into typed calls, a batch at a time."""

from collections.abc import Iterable
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.columns import LATER_TIMES, NUMBER_COLUMNS, STANDARD_COLUMNS
from access_rating.intake.calls.feeds.feed import ROUTED_COLUMNS, Numbers
from access_rating.intake.calls.formats.interface import FieldBatch, Fields, Format, TypedRows
from access_rating.intake.calls.mapping.call_rows import RowSifter
from access_rating.intake.calls.mapping.markers import as_meant, percent_faults, without_clock_mark
from access_rating.intake.calls.mapping.numbers import apply_numbers
from access_rating.intake.calls.mapping.plus_numbers import PlusNumbers
from access_rating.intake.calls.mapping.reasons import Reasons
from access_rating.intake.calls.mapping.routes import Claims, router_of
from access_rating.intake.calls.mapping.stored_texts import as_written, integers_and_texts
from access_rating.intake.calls.mapping.timing import Times, read_duration
from access_rating.intake.calls.mapping.value_queries import OTHER_DATE_ORDER
from access_rating.intake.calls.mapping.value_reader import SECONDS, ValueReader
from access_rating.intake.tables.headers import name_key
from access_rating.intake.values.texts import joined, no_texts, trimmed

NOT_A_CALL = "not a call record"

_CODE = pa.dictionary(pa.int32(), pa.string())
# In the order in which their faults count.
_WORDS = {"direction": _CODE, "end_user_ip": pa.bool_(), "routing": _CODE, "cic": _CODE, "end_office": _CODE}
_CONTRARY_DATES = pa.array(OTHER_DATE_ORDER.values())
_LONGEST_TRUNK_NAME = 80


class Converter:
    def __init__(
        self,
        reader: ValueReader,
        file_format: Format,
        columns: dict[str, tuple[str, ...]],
        plus_numbers: PlusNumbers,
        *,
        can_be_rebuilt: bool,
    ) -> None:
        """`columns` are those of ours that the file has, each with its fields."""
        self._reader, self._format, self._columns, self._feed = reader, file_format, columns, reader.feed
        self._plus_numbers, self._can_be_rebuilt = plus_numbers, can_be_rebuilt
        self._sifter = RowSifter(self._feed, file_format)
        self._router = router_of(self._feed) if self._feed.routes else None
        self._lacking = [name for name in ("direction", "cic") if name not in columns]
        self.has_contrary_dates = False

    def written_times(self, batch: FieldBatch) -> pa.RecordBatch:
        """The line and the text of the start of each call, but for those that no order of dates makes readable."""
        rows, fields, _ = self._sifter.sift(batch._replace(fields=as_meant(batch.fields, self._feed))).batch
        texts = self._text("start_time", fields)
        faults = self._reader.times(texts).of_each_record("fault", pa.string())
        has_date = pc.and_(rows["is_call"], pc.not_equal(faults.fill_null(""), "unreadable time"))
        return pa.record_batch({"line_number": rows["line_number"], "written": texts}).filter(has_date)

    def typed_calls(self, batch: FieldBatch) -> dict[str, pa.Array]:
        """The columns of a typed call, but for those that are null throughout."""
        meant = as_meant(batch.fields, self._feed)
        (rows, fields, written), claims = self._records(batch._replace(fields=meant))
        texts = self._texts(fields, claims)
        words = {name: self._reader.words(name, texts[name]) for name in _WORDS}
        start = Times.read(self._reader, texts["start_time"])
        if (time_faults := start.reading.faults) is not None:
            self.has_contrary_dates |= bool(pc.is_in(time_faults, _CONTRARY_DATES).true_count)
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

        # Each reason counts only where none before it does, whether that one is unbillable or unreadable.
        reasons = Reasons(len(rows))
        reasons.unbillable_where(pc.invert(rows["is_call"]), NOT_A_CALL)
        reasons.unreadable(rows["fault"], verdict.fault)
        for is_answered in _given([verdict.is_answered, duration.is_answered]):
            reasons.unbillable_where(pc.invert(is_answered), "not answered")
        if claims:
            calls |= self._judge_routes(claims, fields, texts, reasons)
        if not self._feed.percent_encoded:
            reasons.unreadable(*(percent_faults(texts[name]) for name in NUMBER_COLUMNS))
        reasons.unreadable(time_faults, duration.fault, *(each.faults for each in words.values()))

        calls |= self._numbers(texts, calls["direction"], pc.if_else(reasons.is_open, duration.microseconds, None))
        calls |= {"unbillable_reason": reasons.why_unbillable, "unreadable_reason": reasons.why_unreadable}
        # Any record that its feed bills may yet be rejected, and is then shown as its file has it.
        is_kept = reasons.why_unbillable.is_null()
        if self._can_be_rebuilt and all(meant[name] is batch.fields[name] for name in meant):
            plain = [start.reading.plainness, duration.is_plain, *(each.plainness for each in words.values())]
            is_kept = pc.and_not(is_kept, reduce(pc.and_, _given(plain), reasons.is_open))
        return calls | ({"as_written": as_written(written(), is_kept)} if is_kept.true_count else {})

    def _records(self, batch: FieldBatch) -> tuple[FieldBatch, Claims | None]:
        batch, is_whole = self._sifter.sift(batch)
        if not self._router:
            return batch, None
        rows, fields, written = batch

        def own_direction() -> pa.Array:
            return self._reader.words("direction", self._text("direction", fields)).of_each_record("value", pa.string())

        claims = self._router.claim(fields, is_whole, own_direction)
        if claims.rows is None:
            return batch, claims
        taken = {name: each.take(claims.rows) for name, each in fields.items()}
        return FieldBatch(rows.take(claims.rows), taken, lambda: written().take(claims.rows)), claims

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
        is_time = column == "start_time" or column in LATER_TIMES
        parts = [fields[name] for name in self._columns.get(column, ())]
        if is_time:
            parts = [without_clock_mark(part) for part in parts]
        if len(parts) < 2:
            return parts[0] if parts else no_texts(len(next(iter(fields.values()))))
        parts = [trimmed(part) for part in parts]
        if not is_time:
            return trimmed(joined(parts, ""))
        if self._reader.has_typed_cells:  # A workbook has no date without a time.
            parts = [pc.replace_substring_regex(part, r"^(\d{4}-\d\d-\d\d)[ T]00:00:00$", r"\1") for part in parts]
        # A date whose time is blank is not that day's midnight.
        return pc.binary_join_element_wise(*parts, " ")

    def _numbers(self, texts: Fields, direction: pa.Array, microseconds: pa.Array) -> dict[str, pa.Array]:
        """`microseconds` is null for a record that is not billed."""
        meant, columns = {name: texts[name] for name in NUMBER_COLUMNS}, {}
        if self._feed.numbers != Numbers():
            is_originating = pc.equal(direction, "originating").fill_null(False)
            changed, stripped = apply_numbers(self._feed.numbers, texts, is_originating)
            meant |= changed
            columns = {} if stripped is None else {"stripped_called_number": stripped}
        for name, numbers in self._plus_numbers.apply(meant, microseconds).items():
            columns[f"{name}_integer"], columns[f"{name}_text"] = integers_and_texts(numbers)
        return columns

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
