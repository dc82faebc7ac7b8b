"""Guesses where the fields of a fixed-width file lie, from where its lines' words start."""

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from access_rating.intake.calls.formats.interface import Examples

_TIME = re.compile(
    r"(?=(20\d\d[01]\d[0-3]\d ?[0-2]\d[0-5]\d[0-5]\d"
    r"|(?<!\d)(?:\d{4}-\d\d-\d\d|\d\d/\d\d/(?:20)?\d\d)[ T]+\d\d:\d\d:\d\d))"
)
_WORD = re.compile(r"[A-Za-z][\w.:/-]*|[\d+][\d.:+-]*")
_NUMBER_DIGITS = 10
_WIDEST = 2_000


class Layout(NamedTuple):
    """`call_mark` is the first field of each call, if the file has other lines too."""

    ranges: dict[str, str]
    fields: Examples
    call_mark: str | None


def fixed_layout(lines: list[str]) -> Layout | None:
    """None unless a third of the lines have a time at one place."""
    spans = [{found.span(1) for found in _TIME.finditer(line[:_WIDEST])} for line in lines]
    counts = Counter(span for each in spans for span in sorted(each))
    if not counts or max(counts.values()) * 3 < len(lines):
        return None
    times: list[tuple[int, int]] = []
    for span, count in counts.most_common():
        if count * 2 > max(counts.values()) and all(span[0] >= end or span[1] <= start for start, end in times):
            times.append(span)
    calls = [line[:_WIDEST] for line, each in zip(lines, spans, strict=True) if times[0] in each]
    cuts = _cuts(calls, times)
    ranges = {f"{start + 1}-{end}": f"field_{at}" for at, (start, end) in enumerate(pairwise(cuts), 1)}
    values = ([line[start:end].strip() for line in calls] for start, end in pairwise(cuts))
    fields = dict(zip(ranges.values(), values, strict=True))
    marks = set(fields["field_1"])
    return Layout(ranges, fields, marks.pop() if len(marks) == 1 and len(calls) < len(lines) and times[0][0] else None)


def _cuts(calls: list[str], times: list[tuple[int, int]]) -> list[int]:
    width = max(map(len, calls))
    edges = sorted({0, width, *(edge for span in times for edge in span)})
    words = {
        found.span()
        for start, end in pairwise(edges)
        if (start, end) not in times
        for line in calls
        for found in _WORD.finditer(line, start, end)
    }
    inside = {at for start, end in words for at in range(start + 1, end)}
    cuts = sorted({*edges, *(start for start, _ in words if start not in inside)})
    # Two numbers may run together, with nothing to part them but their length.
    for start, end in list(pairwise(cuts)):
        while end - start > _NUMBER_DIGITS + 2 and (start, end) not in times and _hold_numbers(calls, start):
            start += _NUMBER_DIGITS
            cuts.append(start)
    return sorted(cuts)


def _hold_numbers(calls: list[str], start: int) -> bool:
    return sum(bool(re.match(r"[2-9]\d{10}", line[start:])) for line in calls) * 2 > len(calls)
