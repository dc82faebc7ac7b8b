"""`statement` writes a bill that can be sent."""

import zipfile
from datetime import date, datetime
from itertools import takewhile

import pytest
from openpyxl import load_workbook
from reports.awkward import CUSTOMERS

from access_rating.errors import InputError
from access_rating.reports.statement import write_statement

JANUARY, MARCH, APRIL = (date(2012, month, 1) for month in (1, 3, 4))


def values(path):
    """Each sheet's rows, as a reader that does not recalculate sees them."""
    return {sheet.title: list(sheet.values) for sheet in load_workbook(path, data_only=True)}


def facts(sheets):
    return {row[0]: row[1] for row in sheets["Summary"] if row[1] is not None and row[2] is None}


def table(rows, *columns):
    """Some columns of a sheet's first table, its total included."""
    start = next(at for at, row in enumerate(rows) if row[0] == "Usage month")
    body = takewhile(lambda row: row[0] is not None, rows[start + 1 :])
    return [tuple(row[rows[start].index(column)] for column in columns) for row in body]


def raw_text(path):
    with zipfile.ZipFile(path) as archive:
        return b"".join(archive.read(name) for name in archive.namelist()).decode()


def test_a_closed_bill_has_its_charges_and_the_adjustments_that_it_posted(billed):
    path = write_statement(billed, "alder", MARCH)
    sheets = values(path)
    assert path == billed.published / "statements" / "alder-2012-03.xlsx"
    assert list(sheets) == ["Summary", "Charges", "Adjustments", "Minutes", "Factors"]
    assert facts(sheets) == {
        "Customer": "Alder",
        "Account": "alder",
        "CIC": "0101",
        "Billing period from": datetime(2012, 3, 1),
        "Through": datetime(2012, 3, 31),
        "Charges": 22,
        "Adjustments": -16,
        "Total": 6,
    }
    assert table(sheets["Charges"], "Quantity", "Rate", "Amount") == [(400, 0.01, 4), (600, 0.03, 18), (None, None, 22)]
    assert table(sheets["Adjustments"], "Usage month", "Amount", "What changed") == [
        *((datetime(2012, month, 1), amount, "PVU 0 to 40") for month in (1, 2) for amount in (4, -12)),
        ("Total", -16, None),
    ]
    assert table(sheets["Minutes"], "All minutes", "Intrastate VoIP", "At intrastate rates")[0] == (1000, 400, 600)
    assert table(sheets["Factors"], "PIU", "PVU") == [(0, 0.4)]
    assert "draft" not in raw_text(path).lower()


def test_a_closed_bill_reads_the_same_after_a_late_factor_and_late_calls(billed, billed_site):
    sheets = values(write_statement(billed, "alder", JANUARY))
    assert sheets == values(billed_site.root / "january-as-sent.xlsx")
    assert facts(sheets)["Total"] == 30
    assert table(sheets["Minutes"], "All minutes", "Intrastate VoIP")[0] == (1000, 0)
    assert table(sheets["Factors"], "PVU") == [(0,)]


def test_an_open_bill_is_a_draft_on_every_sheet_and_page(billed):
    path = write_statement(billed, "alder", APRIL)
    assert facts(values(path))["Total"] == 33
    assert "received 2012-03-20" in table(values(path)["Factors"], "Source of the PVU")[0][0]
    for sheet in load_workbook(path):
        assert sheet["A3"].value.startswith("DRAFT")
        assert sheet.oddFooter.left.text.startswith("DRAFT")


def test_an_open_bill_lists_minutes_that_have_no_rates(billed):
    minutes = table(values(write_statement(billed, "birch", APRIL))["Minutes"], "Tariff", "All minutes")
    assert minutes == [("nh_access", 1000), ("fairpoint", 700), (None, 1700)]


def test_a_bill_can_hold_nothing_but_a_credit(billed):
    sheets = values(write_statement(billed, "gone", MARCH))
    assert [facts(sheets)[name] for name in ("Customer", "Charges", "Total")] == ["gone", 0, -6]


def test_the_largest_bill_matches_the_marts_and_is_formatted_to_print(sample, published_copy):
    path = write_statement(published_copy(sample), "tamarack", date(2014, 7, 1))
    where = "where customer_id = 'tamarack' and usage_month = '2014-07-01'"
    [(lines, amount)] = sample.query(f"select count(*), sum(amount) from fct_charges {where}")
    [(minutes,)] = sample.query(f"select sum(total_mou) from fct_rated_minutes {where}")
    sheets = values(path)
    assert facts(sheets)["Total"] == table(sheets["Charges"], "Amount")[lines][0] == float(amount)
    assert table(sheets["Minutes"], "All minutes")[-1][0] == pytest.approx(float(minutes), abs=0.0001)
    for sheet in load_workbook(path):
        assert (sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight) == (True, 0)
        formats = {cell.number_format for row in sheet for cell in row if not isinstance(cell.value, str | None)}
        assert not formats & {"General", "@"}


def test_awkward_ids_get_files_of_their_own_and_names_stay_text(billed):
    paths = [write_statement(billed, cic, APRIL) for cic, *_ in CUSTOMERS]
    assert sorted(paths) == sorted((billed.published / "statements").iterdir())
    for path, (_, customer_id, name) in zip(paths, CUSTOMERS, strict=True):
        shown = facts(values(path))
        assert (shown["Account"], shown["Customer"]) == (customer_id, name.replace("\x07", "\ufffd"))
        assert "<f>" not in raw_text(path)


def test_a_month_with_nothing_writes_no_file(billed):
    with pytest.raises(InputError, match="Months that have some: 2012-01, 2012-04"):
        write_statement(billed, "birch", MARCH)
    assert not list(billed.published.rglob("*.xlsx"))
