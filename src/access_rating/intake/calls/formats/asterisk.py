"""The logs of Asterisk."""

from collections.abc import Generator

from access_rating.intake.calls.field_names import ASTERISK_DISPOSITIONS
from access_rating.intake.calls.formats.interface import Source
from access_rating.intake.calls.formats.switch_logs import read_log
from access_rating.intake.calls.text_records import Records
from access_rating.intake.values import forms


def read(source: Source) -> Generator[Records, None, None]:
    return read_log(source, _is_answered)


def _is_answered(decimal_mark: forms.DecimalMark | None) -> str:
    # An unknown word is not taken for "unanswered": a log in another layout would then bill nothing, unnoticed.
    return f"""case
        when disposition = 'ANSWERED' then true
        when disposition in ('NO ANSWER', 'BUSY') then false
        when {forms.word("disposition")} in {ASTERISK_DISPOSITIONS} then {forms.word("disposition")} = 'answered'
    end"""
