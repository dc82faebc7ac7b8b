"""A merged cell shows its value in every row that it covers, but the workbook stores it only in the first."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import IO, NamedTuple

from openpyxl.utils import column_index_from_string

from access_rating.errors import InputError
from access_rating.intake import limits

_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})["']""")
_LONGEST_TAG = 200

# A row's number, and its texts by column from 1.
Texts = tuple[int, dict[int, str]]


class Merge(NamedTuple):
    left: int
    right: int
    bottom: int


def merges_by_top_row(sheet: IO[bytes], label: str) -> dict[int, set[Merge]]:
    """A sheet lists them after its rows, so they take a pass of their own, which need not parse it."""
    merges: dict[int, set[Merge]] = defaultdict(set)
    tail, count = b"", 0
    while chunk := sheet.read(limits.MEGABYTE):
        for left, top, right, bottom in _MERGE.findall(tail + chunk):
            first, last = (column_index_from_string(each.decode()) for each in (left, right))
            merges[int(top)].add(Merge(first, min(last, limits.COLUMNS), int(bottom)))
            count += 1
        if count > limits.WORKBOOK_ROWS:
            raise InputError(f"{label}: the sheet has more than the limit of {limits.WORKBOOK_ROWS:,} merged cells")
        tail = chunk[-_LONGEST_TAG:]
    return merges


def filled_in(rows: Iterable[Texts], merges: dict[int, set[Merge]], first_across: int) -> Iterator[Texts]:
    """A row with no value of its own stays empty: it is only the lower half of a tall row.

    Above the row `first_across`, a value is not repeated across columns, since there it is a title or a heading.
    """
    covered: dict[int, tuple[int, str]] = {}
    for number, texts in rows:
        covered = {column: cover for column, cover in covered.items() if cover[0] >= number}
        has_own_value = any(text.strip() for column, text in texts.items() if column not in covered)
        for left, right, bottom in merges.get(number, ()):
            columns = range(left, right + 1) if number >= first_across else [left]
            covered |= dict.fromkeys(columns, (bottom, texts.get(left, "")))
        yield number, (texts | {column: text for column, (_, text) in covered.items()}) if has_own_value else {}
