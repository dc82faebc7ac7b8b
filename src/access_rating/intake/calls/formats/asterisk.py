"""Asterisk's logs. A row is a pair of parties, so one call on a trunk may have several."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.formats.interface import TypedRows, Verdict
from access_rating.intake.calls.formats.switch_logs import SwitchLog
from access_rating.intake.values.distinct_texts import map_distinct
from access_rating.intake.values.forms import SPACES
from access_rating.intake.values.texts import has_time, no_texts, trimmed

_CALL = "channel dstchannel lastapp lastdata start answer end duration billsec disposition amaflags"
_OLDEST = f"accountcode src dst dcontext clid {_CALL}"
_NEWER = "peeraccount linkedid sequence"
_IS_ANSWERED = {"answered": True} | dict.fromkeys(
    ("no answer", "busy", "failed", "congestion", "cancel", "unknown"), False
)
# A system's name may come first.
_TIME_AND_COUNTER = r"^(.*-)?[0-9]+\.[0-9]+$"
_CHANNEL_COUNTER = r"^([^/]+/.*)-[0-9a-f]{8}(;[12])?$"
_AFTER_AMAFLAGS = 16
_WITH_BOTH = 18
_WIDEST = 21


class Asterisk(SwitchLog):
    own_names = MappingProxyType(
        {
            "start_time": "start",
            "duration_seconds": "billsec",
            "calling_number": "src",
            "called_number": "dst",
            "record_id": "uniqueid",
        }
    )
    synonyms = (("start", "calldate"),)
    spare_id = "linkedid"
    required_fields = ("disposition",)
    optional_fields = ("channel", "dstchannel", "answer", "duration", "uniqueid", "linkedid")
    answer_field = "answer"
    trunk_field = "channel"
    usual_settings = ("time_zone: UTC            # as the stock cdr.conf has it; remove this if usegmtime is off",)

    def is_likely(self, values: Mapping[str, str]) -> bool:
        return _is_answered(values["disposition"]) is not None

    def judge(self, rows: TypedRows) -> Verdict:
        fields, blank = rows.fields, no_texts(len(rows.seconds))
        # An unknown word is not taken for "unanswered": a log in another layout would then bill nothing, unnoticed.
        says_answered = map_distinct(fields["disposition"], _is_answered, pa.bool_())
        is_originating = pc.equal(rows.direction, "originating").fill_null(False)
        # The trunk was answered while a phone rang.
        was_up = pc.and_not(pc.greater(rows.seconds, 0).fill_null(False), is_originating)
        if "answer" in fields and was_up.true_count:
            was_up = pc.and_(was_up, has_time(fields["answer"]))
        ids = trimmed(fields.get("uniqueid", blank))
        channels = pc.if_else(is_originating, fields.get("dstchannel", blank), fields.get("channel", blank))
        return Verdict(
            pc.or_(says_answered, was_up),
            pc.if_else(says_answered.is_null(), "unreadable disposition", None) if says_answered.null_count else None,
            {
                "lead_seconds": self.lead_seconds(rows),
                "trunk_channel": trimmed(channels),
                "channel_id": pc.if_else(pc.match_substring_regex(ids, _TIME_AND_COUNTER), ids, None),
            },
        )

    def as_trunk_names(self, values: pa.Array) -> pa.Array:
        return pc.replace_substring_regex(values, _CHANNEL_COUNTER, r"\1-*")


class StockAsterisk(Asterisk):
    """Its width depends on which of uniqueid, userfield and the newer fields cdr.conf turns on."""

    @property
    def places_that_show_layout(self) -> Iterable[int]:
        return range(_WITH_BOTH, _WIDEST)

    def layout_widths(self, cells: pa.RecordBatch) -> pa.Array:
        """Empty columns from a spreadsheet would pass for one of the wider layouts, which all end in a sequence."""
        widths = pc.min_element_wise(cells["width"], _WITH_BOTH)
        for at in self.places_that_show_layout:
            widths = pc.if_else(trimmed(cells[str(at)]).is_valid(), at + 1, widths)
        return widths

    def place_in(self, width: int, name: str) -> int | None:
        """Where only one of uniqueid and userfield is logged, nothing says which."""
        if name == "userfield" and "uniqueid" in self.layouts[width] and name not in self.layouts[width]:
            return _AFTER_AMAFLAGS
        return super().place_in(width, name)


def _is_answered(disposition: str) -> bool | None:
    return _IS_ANSWERED.get(" ".join(disposition.strip(SPACES).lower().replace("_", " ").split()))


ASTERISK = StockAsterisk(
    _OLDEST,
    f"{_OLDEST} uniqueid",
    f"{_OLDEST} uniqueid userfield",
    f"{_OLDEST} {_NEWER}",
    f"{_OLDEST} uniqueid {_NEWER}",
    f"{_OLDEST} uniqueid userfield {_NEWER}",
)
ASTERISK_CUSTOM = Asterisk(f"clid src dst dcontext {_CALL} accountcode uniqueid userfield sequence")
