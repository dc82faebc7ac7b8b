"""`statement` writes a bill that can be sent."""

from datetime import date, datetime

import pytest
from harness import Site
from openpyxl import load_workbook
from reports.awkward import CUSTOMERS
from reports.reading import facts, raw_text, table, values

from access_rating.errors import InputError
from access_rating.reports.statement import write_statement

JANUARY, MARCH, APRIL = (date(2012, month, 1) for month in (1, 3, 4))


def test_a_closed_bill_has_its_charges_and_the_adjustments_that_it_posted(billed):
    path = write_statement(billed, "alder", MARCH)
    sheets = values(path)
    assert path == billed.published / "statements" / "alder-2012-03.xlsx"
    assert list(sheets) == ["Summary", "Charges", "Adjustments", "Minutes", "Factors"]
    shown = facts(sheets)
    assert shown.pop("Bill date") < shown.pop("Due date")
    assert shown == {
        "Customer": "Alder",
        "Account": "alder",
        "CIC": "0101",
        "Invoice": "2012-03-alder-1",
        "Billing period from": datetime(2012, 3, 1),
        "Through": datetime(2012, 3, 31),
        "Charges": 22,
        "Adjustments to earlier months": -16,
        "Total": 6,
    }
    assert table(sheets["Charges"], "Quantity", "Rate", "Amount") == [(400, 0.01, 4), (600, 0.03, 18), (None, None, 22)]
    assert table(sheets["Adjustments"], "Usage month", "Amount", "What changed") == [
        *((datetime(2012, month, 1), amount, "PVU 0 to 40") for month in (1, 2) for amount in (4, -12)),
        ("Total", -16, None),
    ]
    assert table(sheets["Minutes"], "All minutes", "Intrastate VoIP", "At intrastate rates")[0] == (1000, 400, 600)
    assert table(sheets["Factors"], "PIU", "PVU") == [(0, 0.4)]
    assert "received Mar 20, 2012" in table(sheets["Factors"], "Source of the PVU")[0][0]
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
    assert "received Mar 20, 2012" in table(values(path)["Factors"], "Source of the PVU")[0][0]
    for sheet in load_workbook(path):
        assert sheet["A3"].value.startswith("DRAFT")
        assert sheet.oddFooter.left.text.strip().startswith("DRAFT")


def test_an_open_bill_lists_minutes_that_have_no_rates(billed):
    minutes = table(values(write_statement(billed, "birch", APRIL))["Minutes"], "Tariff", "All minutes")
    assert minutes == [("nh_access", 1000), ("fairpoint", 700), (None, 1700)]


def test_a_bill_can_hold_nothing_but_a_credit(billed):
    sheets = values(write_statement(billed, "gone", MARCH))
    assert [facts(sheets)[name] for name in ("Account", "Charges", "Total")] == ["gone", 0, -6]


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


def statement_of(workspace, customer, month=3):
    return values(write_statement(workspace, customer, date(2025, month, 1)))


def test_lines_at_a_rate_of_zero_are_totalled_after_the_rest(prairie):
    charges = statement_of(prairie, "wide")["Charges"]
    assert sorted(table(charges, "Rate")[:-1]) == [(0.0001,)] * 50 + [(0.002,)] * 50
    assert table(charges, "Element", "Quantity", "Rate", nth=1) == [("Local switching", 50000, 0)]


def test_codes_are_put_in_words_and_nothing_uncited_prints_as_none(prairie):
    sheets = statement_of(prairie, "ATT")
    rows = table(sheets["Charges"], "Service", "Element", "Unit", "Quantity")
    assert ("Toll-free", "Database query", "Query", 75) in rows
    assert ("Toll-free", "Tandem switching", "Tandem minute", 750) in rows
    assert "There is no floor." in str(sheets["Minutes"])
    texts = [value for rows in sheets.values() for row in rows for value in row if isinstance(value, str)]
    assert not [text for text in texts if "None" in text or "_" in text]


def test_a_hundred_adjustments_of_one_cause_are_one_row_of_the_summary(prairie):
    sheets = statement_of(prairie, "wide", 4)
    assert len(table(sheets["Adjustments"], "Amount")) == 101
    assert table(sheets["Summary"], "What changed", "Amount") == [
        ("Transport, intrastate rate $0.0001 to $0.000101 (50 end offices)", 0.5),
        (None, 0.5),
    ]


def test_a_bill_shows_an_own_rate_a_changed_route_and_its_tariffs_choices(prairie):
    assert ("Local switching (own rate)", 0.015) in table(statement_of(prairie, "own")["Charges"], "Element", "Rate")
    assert "25 miles" in table(statement_of(prairie, "buyer")["Transport"], "Transport")[0][0]
    cliff = statement_of(prairie, "AT&T")
    assert "all unidentified ones are intrastate" in str(cliff["Minutes"])
    assert table(cliff["Factors"], "Source of the PIU") == [
        ("PIU = 30%: none in force, so the tariff's fixed default",)
    ]


def test_the_present_day_statement_adds_up(present_day, published_copy):
    site = Site(published_copy(present_day).root)
    site.do("statement", "amberwick", "2025-09")
    sheets = values(site.root / "published/statements/amberwick-2025-09.xlsx")
    [(amount,)] = site.query(
        "select sum(amount) from fct_charges where customer_id = 'amberwick' and usage_month = '2025-09-01'"
    )
    assert facts(sheets)["Charges"] == table(sheets["Charges"], "Amount")[-1][0] == float(amount)
