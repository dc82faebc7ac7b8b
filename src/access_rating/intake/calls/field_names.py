"""The fields of each kind of call file."""

from collections.abc import Mapping
from dataclasses import dataclass

STANDARD_REQUIRED = (
    "start_time", "duration_seconds", "direction", "cic", "end_office", "calling_number", "called_number",
)  # fmt: skip
STANDARD_FIELDS = (*STANDARD_REQUIRED, "record_id", "charge_number", "jip", "end_user_ip", "routing")
NUMBER_FIELDS = ("calling_number", "called_number", "charge_number", "jip")


@dataclass(frozen=True)
class SwitchLayout:
    """A log with no header. A row's width says which fields it has. `standard` maps our names to its own."""

    fields_by_width: Mapping[int, tuple[str, ...]]
    standard: Mapping[str, str]
    id_fields: tuple[str, ...]
    trunk_field: str

    @property
    def widths(self) -> range:
        return range(min(self.fields_by_width), max(self.fields_by_width) + 1)

    @property
    def fields(self) -> tuple[str, ...]:
        return self.fields_by_width[self.widths[-1]]


def _by_width(*variants: str) -> dict[int, tuple[str, ...]]:
    return {len(variant.split()): tuple(variant.split()) for variant in variants}


_ASTERISK_CALL = "channel dstchannel lastapp lastdata start answer end duration billsec disposition amaflags"
_ASTERISK = f"accountcode src dst dcontext clid {_ASTERISK_CALL}"
_ASTERISK_NEW = "peeraccount linkedid sequence"
_ASTERISK_STANDARD = {
    "start_time": "start",
    "duration_seconds": "billsec",
    "calling_number": "src",
    "called_number": "dst",
}

SWITCH_LAYOUTS = {
    "asterisk": SwitchLayout(
        _by_width(
            _ASTERISK,
            f"{_ASTERISK} uniqueid",
            f"{_ASTERISK} uniqueid userfield",
            f"{_ASTERISK} {_ASTERISK_NEW}",
            f"{_ASTERISK} uniqueid {_ASTERISK_NEW}",
            f"{_ASTERISK} uniqueid userfield {_ASTERISK_NEW}",
        ),
        _ASTERISK_STANDARD,
        id_fields=("uniqueid", "linkedid"),
        trunk_field="channel",
    ),
    "asterisk_custom": SwitchLayout(
        _by_width(f"clid src dst dcontext {_ASTERISK_CALL} accountcode uniqueid userfield sequence"),
        _ASTERISK_STANDARD,
        id_fields=("uniqueid",),
        trunk_field="channel",
    ),
    "freeswitch": SwitchLayout(
        _by_width(
            "caller_id_name caller_id_number destination_number context start_stamp answer_stamp end_stamp duration "
            "billsec hangup_cause uuid bleg_uuid accountcode read_codec write_codec"
        ),
        {
            "start_time": "start_stamp",
            "duration_seconds": "billsec",
            "calling_number": "caller_id_number",
            "called_number": "destination_number",
        },
        id_fields=("uuid",),
        trunk_field="context",
    ),
}

ASTERISK_DISPOSITIONS = ("answered", "no_answer", "busy", "failed", "congestion", "cancel", "unknown")
