"""A shortcut for times, which have too many distinct texts to read one by one: a batch all in one ISO form."""

import re

import pyarrow as pa

from access_rating.intake.calls.feeds import Feed
from access_rating.intake.values.distinct_texts import Reading

_ISO_TIME = re.compile(
    r"(?P<century>20)\d\d-\d\d-\d\d(?P<gap>[ T])\d\d:\d\d:\d\d(?:(?P<point>\.)\d{1,6})?"
    r"(?P<zone>Z|[-+](?:0\d|1[0-4])(?::?[0-5]\d)?)?",
    re.ASCII,
)
_PLAIN_MARKS = ("20 ", "20TZ")


def read_iso_times(texts: pa.Array, feed: Feed) -> Reading | None:
    """What `value_queries.time_query` would give, or None unless every text is a time in the form of the first."""
    form = None if texts.null_count else _ISO_TIME.fullmatch(texts[0].as_py())
    if not form or (not form["zone"] and feed.time_zone not in (None, "UTC")):
        return None
    try:
        if not _are_alike(texts, form):
            return None
        times = texts.cast(pa.timestamp("us", "UTC" if form["zone"] else None))
    except pa.ArrowInvalid:
        return None
    meanings = {
        "value": times,
        "fault": pa.nulls(len(texts), pa.string()),
        "is_plain": pa.repeat("".join(form.groups("")) in _PLAIN_MARKS, len(texts)),
        "is_utc": pa.repeat(bool(form["zone"] or feed.time_zone), len(texts)),
    }
    return Reading(pa.record_batch(meanings))


def _are_alike(texts: pa.Array, form: re.Match[str]) -> bool:
    """Whether all have the form's length and named parts. Arrow's cast checks the rest, but takes other forms too."""
    width = form.end()
    characters = texts.cast(pa.binary(width)).buffers()[1].to_pybytes()[: width * len(texts)]
    places = (at for part in form.groupdict() for at in range(*form.span(part)))
    return all(characters[at::width] == form[0][at].encode() * len(texts) for at in places)
