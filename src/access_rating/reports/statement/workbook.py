"""Draws sheets as a workbook that reads well on screen and on paper."""

import re
import textwrap
from datetime import date
from decimal import Decimal

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from access_rating.reports.statement.layout import DAY, MONTH, TEXT, Column, Fact, Sheet, Table

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_NAVY = "1F3864"
_BODY = Font(name="Arial", size=10)
_BOLD = Font(name="Arial", size=10, bold=True)
_TITLE = Font(name="Arial", size=16, bold=True, color=_NAVY)
_SUBTITLE = Font(name="Arial", size=11, bold=True, color=_NAVY)
_WARNING = Font(name="Arial", size=10, bold=True, color="C00000")
_HEADER = Font(name="Arial", size=10, bold=True, color="FFFFFF")
_NOTE = Font(name="Arial", size=9, color="595959")
_ROW_RULE = Border(bottom=Side("hair", color="A6A6A6"))
_TOTAL_RULE = Border(top=Side("thin"), bottom=Side("double"))
_WIDEST_COLUMN = 44
_NARROW_SHEET_COLUMN = 22
# A column's width is counted in digits, which are wider than most letters.
_LETTERS_PER_DIGIT = 1.05


def build_workbook(sheets: list[Sheet], subject: str, warning: str | None) -> Workbook:
    """Each sheet is headed by its title, the subject and any warning."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "access-rating"
    for sheet in sheets:
        _SheetWriter(workbook.create_sheet(sheet.name), sheet).write(subject, warning)
    return workbook


class _SheetWriter:
    def __init__(self, worksheet: Worksheet, sheet: Sheet) -> None:
        self._worksheet = worksheet
        self._sheet = sheet
        self._widths = _column_widths(sheet)
        self._row = 0

    def write(self, subject: str, warning: str | None) -> None:
        self._paragraph(self._sheet.title, _TITLE)
        self._paragraph(subject, _SUBTITLE)
        if warning:
            self._paragraph(warning, _WARNING)
        self._row += bool(self._sheet.facts)
        for fact in self._sheet.facts:
            self._fact(fact)
        for table in self._sheet.tables:
            self._table(table)
        self._row += 1
        for note in self._sheet.notes:
            self._paragraph(note, _NOTE)
        self._set_up_page(warning)

    def _paragraph(self, text: str, font: Font) -> None:
        self._row += 1
        self._cell(1, text, TEXT, font, span=len(self._widths))

    def _fact(self, fact: Fact) -> None:
        self._row += 1
        label = self._cell(1, fact.label, TEXT, _BOLD)
        span = len(self._widths) - 1 if fact.number_format == TEXT else 1
        value = self._cell(2, fact.value, fact.number_format, _BOLD if fact.is_total else _BODY, span=span)
        if fact.is_total:
            label.border = value.border = _TOTAL_RULE

    def _table(self, table: Table) -> None:
        if not table.rows and not table.if_empty:
            return
        self._row += 1
        if table.title:
            self._paragraph(table.title, _SUBTITLE)
        self._header(table.columns, is_repeated=self._sheet.is_wide and not table.title)
        for row in table.rows:
            self._row += 1
            for at, column in enumerate(table.columns, 1):
                self._cell(at, row[column.key], column.number_format, _BODY).border = _ROW_RULE
        if table.if_empty and not table.rows:
            self._paragraph(table.if_empty, _BODY)
        elif any(column.has_total for column in table.columns):
            self._totals(table)

    def _header(self, columns: list[Column], *, is_repeated: bool) -> None:
        self._row += 1
        for at, column in enumerate(columns, 1):
            cell = self._cell(at, column.title, TEXT, _HEADER)
            cell.alignment = _alignment(column.number_format)
            cell.fill = PatternFill("solid", fgColor=_NAVY)
        if is_repeated:
            self._worksheet.freeze_panes = f"A{self._row + 1}"
            self._worksheet.print_title_rows = f"{self._row}:{self._row}"

    def _totals(self, table: Table) -> None:
        """Values, not formulas: a reader that does not recalculate would show a formula as empty."""
        self._row += 1
        self._cell(1, "Total", TEXT, _BOLD).border = _TOTAL_RULE
        for at, column in enumerate(table.columns[1:], 2):
            total = sum(row[column.key] for row in table.rows) if column.has_total else None
            self._cell(at, total, column.number_format, _BOLD).border = _TOTAL_RULE

    def _cell(self, at: int, value: object, number_format: str, font: Font, span: int = 1) -> Cell:
        cell = self._worksheet.cell(self._row, at)
        assert isinstance(cell, Cell)
        cell.font, cell.number_format, cell.alignment = font, number_format, _alignment(number_format)
        if isinstance(value, str):
            cell.value = _NOT_XML.sub("\ufffd", value)
            # Left alone, text that starts with = is saved as a formula, and #N/A as an error.
            cell.data_type = "s"
            cell.quotePrefix = value.startswith(("=", "+", "-", "@"))
            self._fit_height(value, sum(self._widths[at - 1 : at - 1 + span]), font)
        elif isinstance(value, Decimal | date):
            cell.value = value
        if span > 1:
            self._worksheet.merge_cells(None, self._row, at, self._row, at + span - 1)
        return cell

    def _fit_height(self, text: str, width: int, font: Font) -> None:
        """Excel does not size a row for merged cells."""
        size = font.size or 10
        lines = sum(len(textwrap.wrap(line, int(width * _LETTERS_PER_DIGIT * 10 / size))) for line in text.splitlines())
        row = self._worksheet.row_dimensions[self._row]
        row.height = max(row.height or 0, max(lines, 1) * size * 1.25 + 3)

    def _set_up_page(self, warning: str | None) -> None:
        worksheet = self._worksheet
        for at, width in enumerate(self._widths, 1):
            worksheet.column_dimensions[get_column_letter(at)].width = width
        worksheet.sheet_view.showGridLines = False
        worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        worksheet.page_setup.orientation = "landscape" if self._sheet.is_wide else "portrait"
        worksheet.page_setup.paperSize = worksheet.PAPERSIZE_LETTER
        worksheet.page_setup.fitToWidth, worksheet.page_setup.fitToHeight = 1, 0
        worksheet.page_margins.left = worksheet.page_margins.right = 0.4
        worksheet.page_margins.top, worksheet.page_margins.bottom = 0.6, 0.9
        if (footer := worksheet.oddFooter) is not None:
            footer.left.text, footer.right.text = warning, "&A, page &P of &N"
            footer.left.font = footer.right.font = "Arial,Regular"


def _alignment(number_format: str) -> Alignment:
    if number_format in (TEXT, MONTH):
        return Alignment(horizontal="left", vertical="top", wrap_text=True, indent=1)
    return Alignment(horizontal="right", vertical="top", wrap_text=True)


def _column_widths(sheet: Sheet) -> list[int]:
    widths = [0 if sheet.is_wide else _NARROW_SHEET_COLUMN] * max(len(table.columns) for table in sheet.tables)
    for table in sheet.tables:
        for at, column in enumerate(table.columns):
            values = [row[column.key] for row in table.rows]
            if column.has_total:
                values.append(sum(values, Decimal(0)))
            lengths = [*map(len, column.title.split()), *(_length(value, column.number_format) for value in values)]
            widths[at] = max(widths[at], min(max(9, *lengths) + 2, _WIDEST_COLUMN))
    return widths


def _length(value: object, number_format: str) -> int:
    """About how many characters the value takes when shown."""
    if isinstance(value, Decimal):
        return len(f"{value:,.0f}") + len(number_format.split(";")[0].partition(".")[2]) + 2
    if isinstance(value, date):
        return len(DAY)
    return max(map(len, str(value or "").splitlines()), default=0)
