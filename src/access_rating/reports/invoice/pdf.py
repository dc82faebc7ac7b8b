"""Typesets an invoice as a PDF, with the fonts that come with typst."""

import json
import re
from dataclasses import dataclass, fields
from datetime import UTC, date, datetime, time
from functools import cached_property
from pathlib import Path

import typst

from access_rating.reports.document import Table
from access_rating.reports.wording import printable

_TEMPLATE = Path(__file__).with_name("invoice.typ")
_NO_GLYPH = "could not be displayed"
_FONT_SIZE = 9.5
_PAGE_POINTS = 504
_CELL_PADDING = 9
_DIGIT_EMS = 0.48
_WIDE_LETTERS = 1.5
_LONGEST_UNWRAPPED = 20
_LONGEST_WORD = 44


@dataclass(frozen=True)
class Section:
    table: Table
    note: str | None = None


@dataclass(frozen=True)
class Invoice:
    """All that is printed. `summary` goes on the first page, and `detail` after it.

    With more than one group of `sums`, each group ends in its subtotal.
    """

    title: str
    reference: str
    is_draft: bool
    sender: str
    sender_address: str
    customer: str
    customer_address: str
    facts: list[tuple[str, str]]
    sums: list[list[tuple[str, str]]]
    total_label: str
    total: str
    terms: str
    remit_to: str
    contact: str
    summary: list[Section]
    detail: list[Section]


class Typesetter:
    """Loads the fonts once for all of a month's invoices."""

    def pdf_of(self, invoice: Invoice, dated: date) -> tuple[bytes, bool]:
        """The PDF, and False if no font on this machine has some letter, which then prints as a box."""
        inputs = {"invoice": json.dumps({each.name: _plain(getattr(invoice, each.name)) for each in fields(invoice)})}
        stamp = datetime.combine(dated, time(), UTC)
        # PDF/A refuses a letter that it has no glyph for. Only then are the machine's fonts searched.
        pdf = _archival(self._with_own_fonts, inputs, stamp) or _archival(self._with_all_fonts, inputs, stamp)
        whole = pdf is not None
        pdf = pdf or self._with_all_fonts.compile(sys_inputs=inputs, timestamp=stamp, pdf_tags=False)
        assert isinstance(pdf, bytes)
        return pdf, whole

    @cached_property
    def _with_own_fonts(self) -> typst.Compiler:
        return typst.Compiler(_TEMPLATE, ignore_system_fonts=True)

    @cached_property
    def _with_all_fonts(self) -> typst.Compiler:
        return typst.Compiler(_TEMPLATE)


def _archival(compiler: typst.Compiler, inputs: dict[str, str], stamp: datetime) -> bytes | list[bytes] | None:
    try:
        return compiler.compile(sys_inputs=inputs, pdf_standards="a-2b", timestamp=stamp, pdf_tags=False)
    except typst.TypstError as error:
        if _NO_GLYPH in error.message:
            return None
        raise


def _plain(value: object) -> object:
    """As JSON. A word that is too long for any line gets places at which to break."""
    if isinstance(value, str):
        return re.sub(rf"\S{{{_LONGEST_WORD},}}", lambda word: "\u200b".join(word[0]), printable(value))
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    return _section(value) if isinstance(value, Section) else value


def _section(section: Section) -> dict[str, object]:
    table, columns = section.table, section.table.columns
    rows = [[column.shown(row) for column in columns] for row in table.rows]
    sums = table.totals()
    totals = ["Total", *(column.shown(sums) for column in columns[1:])] if sums else None
    longest = [
        max(*map(len, column.title.split()), *(len(line) for cell in cells for line in cell.split("\n")))
        for column, *cells in zip(columns, *rows, *([totals] if totals else []), strict=True)
    ]
    font_size, shares = _fitted(longest, [column.format.is_figure for column in columns])
    return {
        "title": _plain(table.title),
        "note": _plain(section.note),
        "font_size": font_size,
        "columns": [
            {"title": column.title, "is_figure": column.format.is_figure, "share": share}
            for column, share in zip(columns, shares, strict=True)
        ],
        "rows": _plain(rows),
        "totals": totals,
    }


def _fitted(lengths: list[int], are_figures: list[bool]) -> tuple[float, list[int | None]]:
    """The font size, and each column's share of the width. A column with none is as wide as its text."""
    ems = (_PAGE_POINTS - _CELL_PADDING * len(lengths)) / _DIGIT_EMS
    if sum(lengths) * _FONT_SIZE * _WIDE_LETTERS < ems:
        return _FONT_SIZE, [length + 3 for length in lengths]
    words = [length for length, is_figure in zip(lengths, are_figures, strict=True) if not is_figure]
    shortest_wrapped = min(max(words), _LONGEST_UNWRAPPED + 1)
    wraps = [
        not is_figure and length >= shortest_wrapped for length, is_figure in zip(lengths, are_figures, strict=True)
    ]
    # Figures do not wrap, so a table of very large ones is set smaller.
    needed = sum(min(length, 14) if wrapped else length for length, wrapped in zip(lengths, wraps, strict=True))
    share = {length: min(length, 70 if length == max(words) else _LONGEST_UNWRAPPED) for length in words}
    return min(_FONT_SIZE, ems / needed), [
        share[each] if wrap else None for each, wrap in zip(lengths, wraps, strict=True)
    ]
