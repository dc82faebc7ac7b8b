"""How the text of a phone number, and of a record as it was written, is stored."""

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.columns import STANDARD_COLUMNS
from access_rating.intake.calls.feeds.feed import Feed, Numbers
from access_rating.intake.calls.formats.interface import FieldTable
from access_rating.intake.values.texts import no_texts, trimmed

_DIGITS_IN_AN_INTEGER = 18
_MOST_CHARACTERS_KEPT = 10_000


def integers_and_texts(numbers: pa.Array) -> tuple[pa.Array, pa.Array]:
    """A number is an integer only if that loses nothing, such as a leading zero."""
    if numbers.null_count == len(numbers):
        return pa.nulls(len(numbers), pa.int64()), numbers
    fits = pc.less_equal(pc.binary_length(numbers), _DIGITS_IN_AN_INTEGER)
    is_integer = pc.and_not(pc.and_(pc.ascii_is_decimal(numbers), fits), pc.starts_with(numbers, "0"))
    if not is_integer.false_count:
        return numbers.cast(pa.int64()), no_texts(len(numbers))
    texts = pc.if_else(is_integer, None, numbers)
    return pc.if_else(is_integer, numbers, None).cast(pa.int64()), _unless_blank(texts)


def _unless_blank(texts: pa.Array) -> pa.Array:
    kept = trimmed(texts)
    return texts if kept.null_count == texts.null_count else pc.if_else(kept.is_valid(), texts, None)


def as_written(records: pa.Array, is_kept: pa.Array) -> pa.Array:
    """Null where a record is not kept."""
    if pc.max(pc.binary_length(records)).as_py() > _MOST_CHARACTERS_KEPT:
        records = pc.utf8_slice_codeunits(records, 0, _MOST_CHARACTERS_KEPT)
    return pc.if_else(is_kept, records, None) if is_kept.false_count else records


def can_be_rebuilt(table: FieldTable, feed: Feed) -> bool:
    """Whether a row whose values are all plain can be printed again from them and the file's heading.

    Such rows are most of a standard file, and to keep their text would double the cost of reading it.
    """
    names = [name.lower().replace(" ", "_") for name in (table.heading or "").split(",")]
    changes_values = feed.columns or feed.routes or feed.numbers != Numbers() or feed.percent_encoded
    fills_blanks = feed.end_office and "end_office" in names
    return set(names) <= set(STANDARD_COLUMNS) and not changes_values and not fills_blanks
