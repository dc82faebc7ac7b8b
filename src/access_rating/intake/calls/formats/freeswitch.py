"""The logs of Freeswitch."""

from collections.abc import Generator

from access_rating.intake.calls.formats.interface import Source
from access_rating.intake.calls.formats.switch_logs import read_log
from access_rating.intake.calls.text_records import Records
from access_rating.intake.values import forms
from access_rating.storage.database import literal


def read(source: Source) -> Generator[Records, None, None]:
    return read_log(source, _is_answered)


def _is_answered(decimal_mark: forms.DecimalMark | None) -> str:
    return f"""case
        when billsec = '0' then false
        when billsec glob '[1-9]*' then true
        else {forms.duration("billsec", literal(decimal_mark))} is distinct from 0
    end"""
