"""`explain` shows each step with the marts' figures."""

import re
from datetime import date
from decimal import Decimal

import pytest
from harness import WORKED, read_csv

from access_rating.errors import InputError
from access_rating.reports.explain import explain
from access_rating.workspace import Workspace


def lines_of(site, customer, year, month):
    """With runs of spaces closed up."""
    text = explain(Workspace.open(site.root), customer, date(year, month, 1))
    assert max(map(len, text.splitlines())) <= 100
    assert "None" not in text.replace("None:", "")
    return [" ".join(line.split()) for line in text.splitlines()]


def assert_in_order(lines, *expected):
    assert [line for line in lines if line in expected] == list(expected)


def test_the_steps_lead_from_calls_to_dollars(billed_site):
    assert_in_order(
        lines_of(billed_site, "alder", 2012, 4),
        "This month is open, so its figures can still change.",
        "1. Jurisdiction from call detail [2.3.11(A)(1)]",
        "All minutes, in 1 call 1,000.00",
        "2. Floor: the PIU splits at most 10% of all minutes [2.3.11(A)(5)]",
        "C = 40%: the customer's report, received Mar 20, 2012 [2.3.11(C)(4)]",
        "PVU = C + T x (1 - C) = 40% + 0% x (1 - 40%) = 40% [2.3.11(C)(3)(h)]",
        "VoIP: 40% of 1,000.00 400.00",
        "At interstate rates: 0.00 interstate + 400.00 VoIP 400.00",
        "At intrastate rates: 1,000.00 intrastate - 400.00 VoIP 600.00",
        "local_switching interstate minute 400.00 0.01 $4.00",
        "local_switching intrastate minute 600.00 0.03 $18.00",
        "Total $22.00",
        "Jan 2012: Late calls: terminating minutes 1,000.00 to 1,500.00",
        "(CNCRNH01) $11.00",
        "Total of the 2012-04 bill $33.00",
    )


def test_a_closed_month_goes_from_what_was_billed_to_todays_figure(billed_site):
    assert_in_order(
        lines_of(billed_site, "alder", 2012, 1),
        "All minutes, in 2 calls 1,500.00",
        "Charges billed when the month closed $30.00",
        "Adjusted on the 2012-03 bill (posted) -$8.00",
        "Terminating PVU 0% to 40% (CNCRNH01): -$8.00",
        "Adjusted on the 2012-04 bill (pending) $11.00",
        "Charges by today's inputs $33.00",
    )


def test_a_customer_that_has_left_shows_its_bill_and_its_credit(billed_site):
    assert_in_order(
        lines_of(billed_site, "gone", 2012, 1),
        "Charges billed when the month closed $6.00",
        "Adjusted on the 2012-03 bill (posted) -$6.00",
        "Charges by today's inputs $0.00",
    )


def test_a_tariff_with_no_rates_shows_minutes_and_no_charges(billed_site):
    assert_in_order(
        lines_of(billed_site, "birch", 2012, 4),
        "All minutes, in 1 call 700.00",
        "None: rates.csv has no rate that applies.",
        "Charges, not yet billed $30.00",
    )


@pytest.mark.parametrize(
    ("customer", "year", "month", "expected"),
    [
        ("kestrel", 2012, 10, "PVU = C + T x (1 - C) = 52% + 10% x (1 - 52%) = 56.8%"),
        ("kestrel", 2012, 10, "C = 52%: the result of review 2012-01, resolved Nov 20, 2012"),
        ("pemberly", 2013, 9, "PVU = C x (1 - T) = 58% x (1 - 7%) = 53.94%"),
        ("pemberly", 2013, 9, "VoIP in full: the company's IP end users"),
        ("ironwood", 2014, 11, "C = 20%: the last undisputed factor, held by review 2014-05"),
        ("ironwood", 2014, 11, "PVU = C = 20% [2.3.14(A)(1)]"),
        ("meadowlark", 2014, 8, "C = 25%: the cap"),
        ("harborlight", 2012, 6, "PVU = 10%: the customer has no factor, so the company's applies"),
        ("northgale", 2014, 12, "PVU = 15%: agreed between the parties"),
        ("copperline", 2014, 10, "none in force, so developed from the customer's measured minutes"),
        ("foxglove", 2014, 3, "Toll-free calls"),
        ("tamarack", 2013, 3, "TAM-DS1-02-INSTALL: installation"),
    ],
)
def test_each_factor_says_where_it_came_from(sample, customer, year, month, expected):
    assert any(expected in line for line in lines_of(sample, customer, year, month))


def test_a_factor_that_changes_in_mid_month_is_shown_for_each_run_of_days(sample):
    text = "\n".join(lines_of(sample, "harborlight", 2014, 3))
    days = re.search(
        r"to Mar (\d+), 2014:\nPVU = 0%: the tariff has no PVU window.*\n.*?Mar (\d+), 2014 to .*:\nPVU = 12%", text
    )
    assert int(days[1]) < 15 <= int(days[2])
    assert "weighted by intrastate minutes" in text


def test_facilities_are_shown_only_while_they_are_charged(sample):
    assert "3. Charges, for the days in service" in "\n".join(lines_of(sample, "pemberly", 2014, 8))
    assert "Facilities" not in "\n".join(lines_of(sample, "pemberly", 2014, 9))


def test_every_worked_case_shows_its_expected_minutes(worked):
    cases = read_csv(WORKED / "expected" / "fct_rated_minutes.csv")
    assert cases
    for case in cases:
        month = date.fromisoformat(case["usage_month"])
        text = "\n".join(lines_of(worked, case["customer_id"], month.year, month.month))
        screen = text.split(f"{case['direction'].capitalize()} minutes under {case['tariff_id']} ")[1]
        for basis in ("interstate", "intrastate"):
            shown = re.search(rf"At {basis} rates: .* ([\d,.]+)\n", screen)[1].replace(",", "")
            assert abs(Decimal(shown) - Decimal(case[f"mou_at_{basis}_rates"])) <= Decimal("0.006"), case


def test_a_month_with_nothing_names_those_that_have_something(billed_site):
    with pytest.raises(InputError, match=r"no minutes or charges in 2012-02\. Months that have some: 2012-01, 2012-04"):
        lines_of(billed_site, "birch", 2012, 2)
    with pytest.raises(InputError, match="2012-01 to 2012-04"):
        lines_of(billed_site, "alder", 2013, 1)


def test_the_command_prints_a_name_as_text(billed_site):
    assert billed_site.do("explain", "707", "2012-04").startswith("{{ 1+1 }} **x** [red]y[/red] (jinja, CIC 0707)")


@pytest.mark.parametrize(
    ("customer", "expected"),
    [
        ("ATT", "database_query (toll-free) interstate query 75.00 0.0002 $0.02"),
        ("ATT", "tandem_switching (toll-free) intrastate tandem_minute 250.00 0.002 $0.50"),
        ("ATT", "query: one for each answered toll-free call. The PIU splits queries, and no PVU applies."),
        ("own", "local_switching (own rate) intrastate minute 1,000.00 0.015 $15.00"),
        ("buyer", "Calls with CIC 0303 are its own only on Mar 16, 2025 to Mar 31, 2025."),
        ("buyer", "BOONIA02: 25 miles at 100% with 2 terminations"),
        ("wide", "2. Floor: none under this tariff"),
        ("wide", "Transport, intrastate rate $0.0001 to $0.000101 (50 end offices): $0.50"),
        ("AT&T", "2. Floor: if over 10% of all minutes are unidentified, the PIU splits none"),
        ("AT&T", "Unidentified, over the floor and so intrastate 200.00"),
        ("AT&T", "PIU = 30%: none in force, so the tariff's fixed default"),
        ("huge", "Charges by today's inputs $424,000,000.00"),
    ],
)
def test_a_company_under_its_own_tariff_is_explained(prairie_site, customer, expected):
    assert expected in lines_of(prairie_site, customer, 2025, 3)


def test_every_present_day_carrier_is_explained_down_to_its_bill(present_day):
    bills = present_day.query("select customer_id, charges from fct_invoices where billing_month = '2025-09-01'")
    assert bills
    for customer_id, amount in bills:
        assert f"Charges, not yet billed ${amount:,}" in lines_of(present_day, customer_id, 2025, 9)
