"""Splits lines into fields, so that a damaged row never takes a good one with it."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from access_rating.intake import limits

WRONG_WIDTH = "wrong number of fields"
UNCLOSED_QUOTE = "unclosed quote"


class Row(NamedTuple):
    line: int
    cells: list[str]
    text: str
    fault: str | None = None


def is_blank(cells: list[str]) -> bool:
    return not any(map(str.strip, cells))


def split_line(text: str, delimiter: str) -> list[str] | None:
    """The fields of one record, or None if a quote is left open."""
    if '"' not in text:
        return text.split(delimiter)
    if f'{delimiter} "' not in text and f"{delimiter}  " not in text and text[0] != " ":
        try:
            return next(csv.reader([text], delimiter=delimiter, strict=True))
        except csv.Error:
            pass
    return _split_loosely(text, delimiter)


@cache
def _field_pattern(delimiter: str) -> re.Pattern[str]:
    end = re.escape(delimiter)
    quoted = rf' *+"((?:[^"]++|"")*+)" *+(?={end}|\Z)'
    # A misplaced quote stays in the value, so that "6"0 is never taken for 60.
    bare = rf'(?! *+"[^"{end}]*+(?:{end}|\Z))[^{end}]*+'
    return re.compile(f"{quoted}|{bare}")


def _split_loosely(text: str, delimiter: str) -> list[str] | None:
    pattern, cells, position = _field_pattern(delimiter), [], 0
    while position <= len(text):
        field = pattern.match(text, position)
        if field is None:
            return None
        cells.append(field[0] if field[1] is None else field[1].replace('""', '"'))
        position = field.end() + 1
    return cells


def fit(cells: list[str], widths: range) -> list[str] | None:
    """The cells if there are a right number of them, less any empty columns past the last."""
    if len(cells) in widths:
        return cells
    if len(cells) > widths[-1] and is_blank(cells[widths[-1] :]):
        return cells[: widths[-1]]
    return None


def split_rows(lines: Iterable[tuple[int, str]], delimiter: str, widths: range) -> Iterator[Row]:
    """One row for each record that is not blank. Where a record cannot be split, the row has a fault."""
    source = iter(lines)
    ahead: deque[tuple[int, str]] = deque()
    previous_width = 0
    while numbered := (ahead.popleft() if ahead else next(source, None)):
        number, line = numbered
        text = line.removesuffix("\n")
        cells = split_line(text, delimiter)
        if (cells is None or len(cells) not in widths) and text.count('"') % 2:
            while len(ahead) < limits.LINES_IN_ONE_RECORD - 1 and (following := next(source, None)):
                ahead.append(following)
            cells = _join_lines(line, ahead, delimiter, widths) or cells
        if cells is None:
            yield Row(number, [], text, UNCLOSED_QUOTE)
        elif not is_blank(cells):
            fitted = fit(cells, widths)
            # Where several widths are right, only its neighbour shows that the last line was cut.
            is_cut_short = text == line and len(cells) < previous_width
            if fitted is None or is_cut_short:
                yield Row(number, cells, text, WRONG_WIDTH)
            else:
                previous_width = len(fitted)
                yield Row(number, fitted, text)


def _join_lines(first: str, ahead: deque[tuple[int, str]], delimiter: str, widths: range) -> list[str] | None:
    """Takes from `ahead` the rest of a record whose quoted field spans lines, unless those are rows of their own."""
    text = first
    first_is_whole = first.count(delimiter) + 1 >= widths[0]
    for taken, (_, line) in enumerate(ahead, 1):
        closes = line.count('"') % 2 == 1
        is_row_of_its_own = line.count(delimiter) + 1 >= widths[0] and (first_is_whole or not closes)
        if is_row_of_its_own or len(text) + len(line) > limits.LINE_CHARACTERS:
            return None
        text += line
        if closes and (cells := split_line(text.removesuffix("\n"), delimiter)) and fit(cells, widths):
            for _ in range(taken):
                ahead.popleft()
            return cells
    return None
