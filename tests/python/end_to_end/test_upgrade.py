"""Earlier releases close months, and today's code carries on with all that they left."""

import csv
import re
import shutil
import sys
from decimal import Decimal

import pytest
from harness import CALLS_HEADER, Site, access_rating, call, read_csv, small_company, succeed
from month_end.conftest import COMPANY
from reports.reading import pages

from tools.last_release import unpack_release

pytestmark = pytest.mark.slow

COLUMNS = "select table_name, column_name, data_type from duckdb_columns() where not internal order by 1, column_index"
# These advise, and change no bill. They keep their columns, but each release may add, merge and reword their rows.
ADVICE = {"rpt_alerts", "rpt_close_findings"}
# Earlier releases reordered and translated a rejected record, which is now shown as its file has it.
CORRECTED = {"values_as_written"}


def commands_of(version, environment):
    """Gives a function that runs a command of that release."""

    def do(*arguments):
        result = access_rating(*arguments, env=environment)
        assert result.returncode == 0, result.stderr
        return result.stdout

    assert do("--version") == f"access-rating {version}\n"
    return do


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    return folder, unpack_release(folder)


@pytest.fixture(scope="module")
def old(release):
    """Release 1.1.0, which wrote ledger format 1."""
    return commands_of("1.1.0", release[1])


@pytest.fixture(scope="module")
def last(tmp_path_factory):
    """Release 1.2.0, which wrote ledger format 2."""
    return commands_of("1.2.0", unpack_release(tmp_path_factory.mktemp("release"), "1.2.0"))


@pytest.fixture(scope="module")
def latest(tmp_path_factory):
    """Release 1.3.0, which wrote ledger format 3."""
    return commands_of("1.3.0", unpack_release(tmp_path_factory.mktemp("release"), "1.3.0"))


def assert_marts_kept(before, site, minutes_within=0):
    def without_width(columns):
        return {(mart, name, kind.partition("(")[0]) for mart, name, kind in columns}

    columns = before.query(COLUMNS)
    assert without_width(columns) <= without_width(site.query(COLUMNS))
    for mart in before.marts().keys() - ADVICE:
        names = [name for table, name, _ in columns if table == mart and name not in CORRECTED]
        query = f"select {', '.join(names)} from {mart} order by all"
        for now, then in zip(site.records(query), before.records(query), strict=True):
            for name in (name for name in then if now[name] != then[name]):
                assert name.endswith("_mou"), (mart, name, then)
                assert abs(now[name] - then[name]) <= minutes_within, (mart, name, then)


def test_every_command_and_flag_is_still_there(latest):
    commands = re.findall(r"^  ([a-z][a-z-]+)  ", latest("--help"), re.MULTILINE)
    assert len(commands) == 15
    for command in commands:
        flags_then, flags_now = (
            set(re.findall(r"^  (--[a-z-]+)", text, re.MULTILINE))
            for text in (latest(command, "--help"), access_rating(command, "--help").stdout)
        )
        assert flags_then <= flags_now, command


def test_the_sample_keeps_every_mart_column_and_figure_and_closes_on(old, tmp_path):
    site = Site(tmp_path / "company")
    old("init", site.root)
    old("close", "2013-06", "--workspace", site.root)
    before = site.copy_to(tmp_path / "before")

    site.do("run")
    assert_marts_kept(before, site)

    site.do("close", "2013-07")
    assert site.query("select count(*) from fct_bill_lines where line_type = 'adjustment'") == [(0,)]
    ledger, old_ledger = site.bytes_under("ledger"), before.bytes_under("ledger")
    assert {name for name in old_ledger if ledger[name] != old_ledger[name]} <= {"ledger/index.json"}
    assert "Wrote" in site.do("statement", "kestrel", "2012-10")


def test_a_ledger_of_format_2_keeps_its_marts_and_invoices_and_takes_balances(last, tmp_path):
    site = Site(tmp_path / "company")
    last("init", site.root)
    site.write("settings.yml", *COMPANY)
    last("close", "2013-05", "--bill-date", "2013-06-03", "--workspace", site.root)
    site.write("cdrs/late.csv", CALLS_HEADER, *late_calls(site))
    last("close", "2013-06", "--bill-date", "2013-07-03", "--workspace", site.root)
    last("archive", "2012-03", "--yes", "--workspace", site.root)
    last("invoice", "2013-06", "--workspace", site.root)
    before = site.copy_to(tmp_path / "before")

    site.do("run")
    assert_marts_kept(before, site)
    shutil.rmtree(site.root / "published/invoices")
    site.do("invoice", "2013-06")
    then, now = ({pdf.name: pages(pdf) for pdf in each.root.rglob("*-invoice.pdf")} for each in (before, site))
    assert now == then != {}

    site.append("settings.yml", "balances_from: 2013-06", "late_daily_pct: 1")
    paid = "kestrel,2013-08-04,5,2013-06-kestrel-1"
    site.write("seeds/payments.csv", "customer_id,received_date,amount,invoice_number", paid)
    site.do("close", "2013-07", "--bill-date", "2013-08-05")
    # June's invoice printed no late rate, so it bears no late charge.
    assert site.query("select distinct line_type from fct_bill_lines where billing_month > '2013-06-01'") == [
        ("charge",)
    ]
    [(june,)] = before.query("select total from fct_invoices where invoice_number = '2013-06-kestrel-1'")
    balance = "select previous_amount_due, balance_forward from fct_invoices where invoice_number = '2013-07-kestrel-1'"
    assert site.query(balance) == [(june, june - 5)]
    ledger, old_ledger = site.bytes_under("ledger"), before.bytes_under("ledger")
    assert {name for name in old_ledger if ledger[name] != old_ledger[name]} == {"ledger/index.json"}


def test_a_ledger_of_format_3_keeps_its_marts_and_its_late_payment_terms(latest, tmp_path):
    site = small_company(Site(tmp_path / "company"))
    site.write("settings.yml", *COMPANY, "balances_from: 2012-01", "late_daily_pct: 1")
    site.write("cdrs/a.csv", CALLS_HEADER, call("2012-01-31"), call("2012-02-29"))
    latest("close", "2012-01", "--bill-date", "2012-02-01", "--workspace", site.root)
    before = site.copy_to(tmp_path / "before")
    assert "$30.00" in site.do("explain", "2012-01-alder-1")

    site.do("run")
    assert site.marts() == before.marts()

    # January's $30 was due on 2 March. A day late, it bears 1%.
    site.write("seeds/payments.csv", "customer_id,received_date,amount", "alder,2012-03-03,30")
    site.do("close", "2012-03", "--bill-date", "2012-04-02")
    invoices = site.query("select invoice_number, balance_forward, total from fct_invoices order by 1")
    assert invoices == [
        ("2012-01-alder-1", 0, 30),
        ("2012-02-alder-1", 0, 30),
        ("2012-03-alder-1", 30, Decimal("0.30")),
    ]
    ledger, old_ledger = site.bytes_under("ledger"), before.bytes_under("ledger")
    assert {name for name in old_ledger if ledger[name] != old_ledger[name]} == {"ledger/index.json"}


def late_calls(site):
    """One for kestrel at each office, with no calling number, so that June's invoice has adjustments to explain."""
    [cic, *_] = (row["cic"] for row in read_csv(site.root / "seeds/customers.csv") if row["customer_id"] == "kestrel")
    offices = read_csv(site.root / "seeds/end_offices.csv")
    return [call("2013-05-10", cic=cic, calling="", office=row["end_office"]) for row in offices]


def test_a_random_workspace_of_that_release_keeps_every_figure(release, old, tmp_path):
    site = Site(tmp_path / "company")
    generate = "import pathlib, sys, reference.random_workspace as random; random.write(pathlib.Path(sys.argv[1]), 1)"
    succeed(sys.executable, "-c", generate, site.root, cwd=release[0] / "tests" / "python")
    # That release billed a copy with no id twice, which the next test is about.
    for path in (site.root / "cdrs").rglob("*.csv"):
        rows = list(csv.reader(path.read_text().splitlines()))
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([*row[:7], row[7] or "none", *row[8:]] if row[7:] else row for row in rows)
    old("run", "--workspace", site.root)
    before = site.copy_to(tmp_path / "before")

    site.do("run")
    # It also rounded a few exact halves of a millionth down, such as 13.2874375 minutes.
    assert_marts_kept(before, site, minutes_within=Decimal("0.000001"))


def test_a_call_that_was_billed_twice_is_credited_on_the_first_night(old, tmp_path):
    site = small_company(Site(tmp_path))
    site.write("cdrs/a.csv", CALLS_HEADER, call("2012-01-31", record_id="r1"))
    site.write("cdrs/b.csv", CALLS_HEADER, call("2012-01-31"))
    old("close", "2012-01", "--workspace", site.root)

    assert "2012-01-31" in site.do("run")
    # 1,000 intrastate minutes at 3 cents, which the last release counted twice.
    bills = site.query("select line_type, is_closed, sum(amount) from fct_bill_lines group by all order by all")
    assert bills == [("adjustment", False, -30), ("charge", True, 60)]
