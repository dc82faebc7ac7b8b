"""What exporters write in a field besides its value: a word for nothing, percent-encoding, a mark on a time.

A column that has none is given back as it is, which its bytes show at once.
"""

import re
from urllib.parse import unquote

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.calls.formats.interface import Fields
from access_rating.intake.values.texts import trimmed
from access_rating.intake.values.time_patterns import CLOCK_MARKS

NULL_WORDS = ("\\n", "null")
PERCENT_ENCODED = "percent-encoded number: set percent_encoded: true in feed.yml"

_ESCAPE = "%[0-9A-Fa-f]{2}"
# To decode one of these cannot make another escape, so they may be decoded one after another.
_ESCAPED_PUNCTUATION = re.compile(rb"%(2[0-46-9A-F]|3[A-F]|40)")


def as_meant(fields: Fields, feed: Feed) -> Fields:
    fields = {name: _without_null_words(texts) for name, texts in fields.items()}
    return {name: percent_decoded(texts) for name, texts in fields.items()} if feed.percent_encoded else fields


def percent_faults(numbers: pa.Array) -> pa.Array | None:
    if b"%" not in bytes_of(numbers):
        return None
    return pc.if_else(pc.match_substring_regex(numbers, _ESCAPE), PERCENT_ENCODED, None)


def without_clock_mark(times: pa.Array) -> pa.Array:
    content = bytes_of(times)
    if not any(mark.encode() in content for mark in CLOCK_MARKS):
        return times
    return pc.ascii_ltrim(times, f" {CLOCK_MARKS}")


def bytes_of(texts: pa.Array) -> bytes:
    """All the texts, end to end, and perhaps others that the column was cut from."""
    return b"" if texts.null_count == len(texts) else bytes(texts.buffers()[2] or b"")


def percent_decoded(texts: pa.Array) -> pa.Array:
    while escape := _ESCAPED_PUNCTUATION.search(bytes_of(texts)):
        decoded = pc.replace_substring(texts, escape[0].decode(), chr(int(escape[1], 16)))
        if decoded.equals(texts):  # The escape began in one text and ended in the next.
            break
        texts = decoded
    if b"%" not in bytes_of(texts):
        return texts
    return pa.array([text and unquote(text) for text in texts.to_pylist()], pa.string())


def _without_null_words(texts: pa.Array) -> pa.Array:
    content = bytes_of(texts)
    has_letters = (b"U" in content or b"u" in content) and (b"L" in content or b"l" in content)
    if b"\\" not in content and not (has_letters and b"null" in content.lower()):
        return texts
    is_null_word = pc.is_in(pc.ascii_lower(trimmed(texts)), pa.array(NULL_WORDS))
    return pc.if_else(is_null_word, None, texts) if is_null_word.true_count else texts
