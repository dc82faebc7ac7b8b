"""A shortcut for times, which have too many distinct texts to read one by one: a batch all in one ISO form."""

import re

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.values.distinct_texts import Reading

_ISO_TIME = re.compile(
    r"(?P<century>20)\d\d-\d\d-\d\d(?P<gap>[ T])\d\d:\d\d:\d\d(?:(?P<point>\.)\d{1,6})?"
    r"(?P<zone>Z|[-+](?:0\d|1[0-4])(?::?[0-5]\d)?)?",
    re.ASCII,
)
_PLAIN_MARKS = ("20 ", "20TZ")


def read_iso_times(texts: pa.Array, feed: Feed) -> Reading | None:
    """What `value_queries.time_query` would give, or None unless every text is a time in the form of the first."""
    first = texts[0] if texts[0].is_valid else pc.first(texts)
    form = _ISO_TIME.fullmatch(first.as_py() or "")
    if not form:
        return None
    is_written, has_blanks = texts.is_valid(), texts.null_count > 0
    if has_blanks:
        texts = texts.fill_null(first)
    try:
        if not _are_alike(texts, form):
            return None
        times = texts.cast(pa.timestamp("us", "UTC" if form["zone"] else None))
    except pa.ArrowInvalid:
        return None
    is_plain = "".join(form.groups("")) in _PLAIN_MARKS and (form["zone"] or feed.time_zone in (None, "UTC"))
    never = pc.and_not(is_written, is_written)
    meanings = {
        "value": pc.if_else(is_written, times, None) if has_blanks else times,
        "fault": pc.if_else(is_written, None, "unreadable time") if has_blanks else pa.nulls(len(texts), pa.string()),
        "has_offset": is_written if form["zone"] else never,
        "is_plain": is_written if is_plain else never,
    }
    return Reading(pa.record_batch(meanings))


def _are_alike(texts: pa.Array, form: re.Match[str]) -> bool:
    """Whether all have the form's length and named parts. Arrow's cast checks the rest, but takes other forms too."""
    width = form.end()
    characters = texts.cast(pa.binary(width)).buffers()[1].to_pybytes()[: width * len(texts)]
    places = (at for part in form.groupdict() for at in range(*form.span(part)))
    return all(characters[at::width] == form[0][at].encode() * len(texts) for at in places)
