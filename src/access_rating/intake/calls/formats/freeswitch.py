"""FreeSWITCH's logs. A row is a leg, and both legs of a call may be logged."""

import re
from types import MappingProxyType

import pyarrow.compute as pc

from access_rating.intake.calls.formats.interface import TypedRows, Verdict
from access_rating.intake.calls.formats.switch_logs import SwitchLog
from access_rating.intake.tables.splitting import RowShape, sound_field, split_line
from access_rating.intake.values.texts import no_texts, trimmed

_BUILT_IN = (
    "caller_id_name caller_id_number destination_number context start_stamp answer_stamp end_stamp duration billsec "
    "hangup_cause uuid bleg_uuid accountcode"
)
_EXAMPLE = f"{_BUILT_IN} read_codec write_codec"
_SOUND_LINE = re.compile(f"{sound_field(',')}(?:,{sound_field(',')})*")
_BETWEEN_FIELDS = re.compile('", ?"')
_HOLDS_BARE_FIELDS = re.compile('",(.*,)?"')


class FreeSwitch(SwitchLog):
    own_names = MappingProxyType(
        {
            "start_time": "start_stamp",
            "duration_seconds": "billsec",
            "calling_number": "caller_id_number",
            "called_number": "destination_number",
            "record_id": "uuid",
        }
    )
    optional_fields = ("answer_stamp", "duration", "uuid", "bleg_uuid")
    answer_field = "answer_stamp"
    trunk_field = "context"

    def mend(self, text: str, shape: RowShape) -> list[str] | None:
        """FreeSWITCH does not escape the quotes in a caller's name."""
        if len(text) < 2 or text[0] != '"' or text[-1] != '"':
            return None
        cells = _BETWEEN_FIELDS.split(text[1:-1])
        if len(cells) not in shape.widths or len(cells) < (shape.ragged_width or 0):
            return None
        if not any('"' in cell for cell in cells):
            return cells
        is_csv = _SOUND_LINE.fullmatch(text) and len(split_line(text, ",") or ()) in shape.widths
        return None if is_csv or (shape.ragged_width and any(map(_HOLDS_BARE_FIELDS.search, cells))) else cells

    def judge(self, rows: TypedRows) -> Verdict:
        blank = no_texts(len(rows.seconds))
        return Verdict(
            pc.not_equal(rows.seconds, 0),
            columns={
                "lead_seconds": self.lead_seconds(rows),
                "leg_uuid": trimmed(rows.fields.get("uuid", blank)),
                "bleg_uuid": trimmed(rows.fields.get("bleg_uuid", blank)),
            },
        )


FREESWITCH = FreeSwitch(
    _BUILT_IN,
    _EXAMPLE,
    f"{_EXAMPLE} sip_user_agent sip_p_rtp_stat",
    f"{_EXAMPLE} sip_user_agent call_clientcode sip_rtp_rxstat sip_rtp_txstat sofia_record_file",
)
