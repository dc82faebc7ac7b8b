"""How much room text takes in Arial, counted as a spreadsheet counts a column's width: in digits."""

import math
import unicodedata
from functools import lru_cache

from access_rating.reports.document import Column, Sheet, Table

PADDING = 2.5
BOLD = 1.1
_WIDE_PAGE = 140
_NARROWEST = 9.0
_LABEL_COLUMN = 28.0
_FIGURE_COLUMN = 12.0
_NARROWEST_WRAPPED = 30
_WIDEST_TEXT = 100


def column_widths(sheet: Sheet) -> list[int]:
    """Figures and single words always fit. Longer text wraps, as far as the sheet needs to fit its page."""
    count = max(sum(column.span for column in table.columns) for table in sheet.tables)
    if sheet.is_wide and not any(table.rows for table in sheet.tables):
        return [_WIDE_PAGE // count] * count
    least = [_NARROWEST] * count if sheet.is_wide else [_LABEL_COLUMN, *[_FIGURE_COLUMN] * (count - 1)]
    most = least.copy()
    for table in sheet.tables:
        at = 0
        for column in table.columns:
            if column.span == 1:
                wrapped, unwrapped = _needs(table, column)
                least[at], most[at] = max(least[at], wrapped), max(most[at], wrapped, unwrapped)
            at += column.span
    for fact in sheet.facts:
        if fact.format.is_figure:
            least[1] = most[1] = max(least[1], _width(fact.format.show(fact.value)) * BOLD)
    spare = _WIDE_PAGE - sum(least) - PADDING * count if sheet.is_wide else 0
    wanted = sum(most) - sum(least)
    share = min(max(spare / wanted, 0), 1) if wanted else 0
    return [math.ceil(low + (high - low) * share + PADDING) for low, high in zip(least, most, strict=True)]


def line_count(text: str, room: float) -> int:
    count = 0
    for line in text.splitlines() or [""]:
        count, used = count + 1, 0.0
        for word in line.split():
            if used and used + _width(word) > room:
                count, used = count + 1, 0.0
            used += _width(word)
            while used > room:
                count, used = count + 1, used - room
            used += _width(" ")
    return count


def _needs(table: Table, column: Column) -> tuple[float, float]:
    """The least width that shows all of a column, and the width at which none of it wraps."""
    values = {row[column.key] for row in table.rows} - {None}
    if column.format.is_figure and values:
        values = {min(values), max(values)}
    texts = [column.format.show(value) for value in values]
    bold = column.title.split()
    if column.has_total and (totals := table.totals()):
        bold.append(column.shown(totals))
    unwrapped = max((_width(line) for text in texts for line in text.splitlines()), default=0)
    words = [min(_width(word), _WIDEST_TEXT) for text in texts for word in text.split()]
    wrapped = max(*words, *(_width(word) * BOLD for word in bold), min(unwrapped, _NARROWEST_WRAPPED))
    title = 0 if column.format.is_figure else _width(column.title) * BOLD
    return wrapped, min(max(unwrapped, title), _WIDEST_TEXT)


@lru_cache(maxsize=4096)
def _width(text: str) -> float:
    return sum(map(_character_width, text))


def _character_width(character: str) -> float:
    if character in "MWm@%" or unicodedata.east_asian_width(character) in ("W", "F"):
        return 1.85
    if character in " ,.:;'()[]/-fijlrtI":
        return 0.58
    return 1.42 if character.isupper() or character in "w&" else 1.06
