"""Shortcuts for times, which have too many distinct texts to read one by one: a batch all in one form."""

import re
from datetime import timedelta

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.values.distinct_texts import Reading
from access_rating.intake.values.time_patterns import literal_offset, spelt_out

_ISO_TIME = re.compile(
    r"(?P<century>20)\d\d-\d\d-\d\d(?P<gap>[ T])\d\d:\d\d:\d\d(?:(?P<point>\.)\d{1,6})?"
    r"(?P<zone>Z|[-+](?:0\d|1[0-4])(?::?[0-5]\d)?)?",
    re.ASCII,
)
_ISO_TEMPLATE = b"2000-01-01 00:00:00.000000"
# Where each code's digits go in the template, and how many there are.
_ISO_PLACES = {"%Y": (0, 4), "%y": (2, 2), "%m": (5, 2), "%d": (8, 2), "%H": (11, 2), "%M": (14, 2), "%S": (17, 2)}
_FRACTION_PLACE, _FRACTION_DIGITS = 20, 6
_PLAIN_MARKS = ("20 ", "20TZ")


def read_iso_times(texts: pa.Array, feed: Feed) -> Reading | None:
    """What `value_queries.time_query` would give, or None unless every text is a time in the form of the first."""
    first = texts[0] if texts[0].is_valid else pc.first(texts)
    form = _ISO_TIME.fullmatch(first.as_py() or "")
    if not form:
        return None
    is_written, texts = texts.is_valid(), texts.fill_null(first) if texts.null_count else texts
    try:
        if not _are_alike(texts, form):
            return None
        times = texts.cast(pa.timestamp("us", "UTC" if form["zone"] else None))
    except pa.ArrowInvalid:
        return None
    is_plain = "".join(form.groups("")) in _PLAIN_MARKS and (form["zone"] or feed.time_zone in (None, "UTC"))
    return _reading(times, is_written, has_offset=bool(form["zone"]), is_plain=bool(is_plain))


def read_padded_times(texts: pa.Array, pattern: str) -> Reading | None:
    """What `patterned_time_query` would give, or None unless the pattern is all digits at places that do not vary."""
    first = texts[0] if texts[0].is_valid else pc.first(texts)
    width = len(first.as_py() or "")
    moves = _moves(spelt_out(pattern), width)
    if moves is None:
        return None
    is_written, texts = texts.is_valid(), texts.fill_null(first) if texts.null_count else texts
    try:
        characters, iso = _characters(texts, width), bytearray(_ISO_TEMPLATE * len(texts))
        for at, move in enumerate(moves):
            column = characters[at::width]
            if isinstance(move, int):
                iso[move :: len(_ISO_TEMPLATE)] = column
            elif column != move.encode() * len(texts):
                return None
        # From 2060 on, the query decides what a year means.
        if iso[:: len(_ISO_TEMPLATE)].strip(b"2") or iso[2 :: len(_ISO_TEMPLATE)].strip(b"012345"):
            return None
        in_iso = pa.Array.from_buffers(pa.binary(len(_ISO_TEMPLATE)), len(texts), [None, pa.py_buffer(iso)])
        times = in_iso.cast(pa.binary()).view(pa.string()).cast(pa.timestamp("us"))
    except pa.ArrowInvalid:
        return None
    if minutes := literal_offset(pattern):
        times = pc.subtract(times, pa.scalar(timedelta(minutes=minutes), pa.duration("us")))
    return _reading(times, is_written, has_offset=minutes is not None, is_plain=False)


def _moves(pattern: str, width: int) -> list[int | str] | None:
    """For each character of a time this wide: its place in the template, or what it must be."""
    codes = re.findall(r"%.|.", pattern)
    fraction = width - sum(_ISO_PLACES.get(code, (0, 1))[1] for code in codes if code != "%f")
    places = _ISO_PLACES | ({"%f": (_FRACTION_PLACE, fraction)} if 0 < fraction <= _FRACTION_DIGITS else {})
    moves: list[int | str] = []
    for code in codes:
        if code not in places and (len(code) > 1 or not code.isascii()):
            return None
        moves += range(places[code][0], sum(places[code])) if code in places else [code]
    return moves if len(moves) == width and "%H" in codes else None


def _reading(times: pa.Array, is_written: pa.Array, *, has_offset: bool, is_plain: bool) -> Reading:
    never, has_blanks = pc.and_not(is_written, is_written), is_written.false_count > 0
    meanings = {
        "value": pc.if_else(is_written, times, None) if has_blanks else times,
        "fault": pc.if_else(is_written, None, "unreadable time") if has_blanks else pa.nulls(len(times), pa.string()),
        "has_offset": is_written if has_offset else never,
        "is_plain": is_written if is_plain else never,
    }
    return Reading(pa.record_batch(meanings))


def _characters(texts: pa.Array, width: int) -> bytes:
    """Raises ArrowInvalid unless every text is that wide."""
    fixed = texts.cast(pa.binary(width))
    return bytes(fixed.buffers()[1][fixed.offset * width :][: width * len(texts)])


def _are_alike(texts: pa.Array, form: re.Match[str]) -> bool:
    """Whether all have the form's length and named parts. Arrow's cast checks the rest, but takes other forms too."""
    width = form.end()
    characters = _characters(texts, width)
    places = (at for part in form.groupdict() for at in range(*form.span(part)))
    return all(characters[at::width] == form[0][at].encode() * len(texts) for at in places)
