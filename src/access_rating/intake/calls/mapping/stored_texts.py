"""How the text of a phone number, and of a record as it was written, is stored."""

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.formats.interface import Fields
from access_rating.intake.values.texts import joined, no_texts, trimmed

_DIGITS_IN_AN_INTEGER = 18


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


def as_written(texts: Fields, raw_lines: pa.Array, is_kept: pa.Array) -> pa.Array:
    """The standard columns, or the whole line of a row that could not be split. Null where it is not kept."""
    if not is_kept.true_count:
        return no_texts(len(is_kept))
    is_most = is_kept.true_count * 2 > len(is_kept)
    # Each part costs as much to join, so a run of blank columns is one part.
    parts: list[pa.Array | str] = []
    for column in texts.values():
        if not parts or column.null_count < len(column):
            parts.append(column if is_most else column.filter(is_kept))
        elif isinstance(parts[-1], str):
            parts[-1] += ","
        else:
            parts.append("")
    written = joined(parts, ",")
    if not is_most:
        written = pc.replace_with_mask(no_texts(len(is_kept)), is_kept, written)
    elif is_kept.false_count:
        written = pc.if_else(is_kept, written, None)
    return pc.coalesce(raw_lines, written) if raw_lines.null_count < len(raw_lines) else written
