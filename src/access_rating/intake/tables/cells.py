"""A workbook cell's value as the text that a CSV would hold."""

import re
from datetime import datetime, time, timedelta
from decimal import Decimal

_EXACT_DIGITS = 15
# The format of a ZIP code or an account number, whose leading zeros only the format holds.
_PADDED = re.compile("00+")
_ESCAPED_CONTROL = re.compile("_x(000[9ADad])_")
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|\\.|_.|\[(?![hms]+\])[^\]]*\]', re.I)


def as_text(value: object, number_format: str | None) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        number = Decimal(f"{value:.{_EXACT_DIGITS}g}")
        if "%" in _codes(number_format):
            return f"{(number * 100).normalize():f}%"
        if _PADDED.fullmatch(number_format or "") and value == int(value) and 0 <= value < 10**_EXACT_DIGITS:
            return str(int(value)).zfill(len(number_format or ""))
        # A spreadsheet keeps 15 digits, so a longer number is shown as what it is: rounded.
        return f"{number:f}" if abs(value) < 10**_EXACT_DIGITS else f"{number:E}"
    if isinstance(value, datetime):
        return value.isoformat(sep=" ")
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value.replace(tzinfo=None)) - datetime.min
    if isinstance(value, timedelta):
        return ("-" if value < timedelta(0) else "") + _as_clock(abs(value), _codes(number_format).split(";")[0])
    return unescaped(str(value))


def unescaped(text: str) -> str:
    """A workbook stores a carriage return as _x000D_, and some programs leave it so in the CSV that they make of it."""
    if "_x00" not in text and "\r" not in text:
        return text
    return re.sub("\r+\n?", "\n", _ESCAPED_CONTROL.sub(lambda code: chr(int(code[1], 16)), text))


def _codes(number_format: str | None) -> str:
    return _LITERAL_IN_FORMAT.sub("", number_format or "").lower()


def _as_clock(span: timedelta, codes: str) -> str:
    """In two parts where the cell shows two and hides nothing: whoever typed 1:35 may have meant 95 seconds."""
    minutes, second = divmod(span // timedelta(seconds=1), 60)
    hours, minute = divmod(minutes, 60)
    seconds = f"{second:02}" + (f".{span.microseconds:06}".rstrip("0") if span.microseconds else "")
    has_hours, has_minutes, has_seconds = (code in codes for code in "hms")
    if has_minutes and "am/pm" not in codes and "a/p" not in codes:
        if has_hours and not has_seconds and seconds == "00":
            return f"{hours}:{minute:02}"
        if has_seconds and not has_hours and (hours == 0 or "[m" in codes):
            return f"{minutes}:{seconds}"
    return f"{hours:02}:{minute:02}:{seconds}"
