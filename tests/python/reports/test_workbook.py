"""What every workbook keeps: text as text, money to the cent, and room for both."""

from decimal import Decimal

import pytest
from openpyxl import load_workbook
from reports.reading import raw_text

from access_rating.reports.document import DOLLARS, TEXT, Column, Sheet, Table
from access_rating.reports.workbook import write_workbook


@pytest.fixture
def cell_of(tmp_path):
    def write(value, form=TEXT):
        sheet = Sheet("One", "One", [Table([Column("X", "x", form)], [{"x": value}])])
        write_workbook(tmp_path / "one.xlsx", [sheet], "Subject")
        assert "<f>" not in raw_text(tmp_path / "one.xlsx")
        return load_workbook(tmp_path / "one.xlsx")["One"]["A5"]

    return write


@pytest.mark.parametrize("text", ["=1+1", "{=1+1}", "#N/A", "0101", "<r><t>x</t></r>", "http://example.com", "東京"])
def test_text_stays_text(cell_of, text):
    cell = cell_of(text)
    assert (cell.value, cell.data_type, cell.hyperlink) == (text, "s", None)


def test_an_amount_too_long_for_a_spreadsheets_number_keeps_its_cents_as_text(cell_of):
    assert cell_of(Decimal("9999999999999.99"), DOLLARS).value == 9999999999999.99
    assert cell_of(Decimal("400000000000000.01"), DOLLARS).value == "$400,000,000,000,000.01"


def test_a_column_is_as_wide_as_its_capitals(cell_of):
    """In Arial 10, W is 12.6 pixels wide and M 11.1. A unit of width is 7, and the indent takes 9."""
    width = cell_of("WMWMWMWM").parent.column_dimensions["A"].width
    assert width * 7 >= 4 * (12.6 + 11.1) + 9
