"""The last release closes months, and today's code carries on with all that it left."""

import csv
import re
import sys
from decimal import Decimal

import pytest
from harness import CALLS_HEADER, Site, access_rating, call, small_company, succeed

from tools.last_release import unpack_release

pytestmark = pytest.mark.slow

COLUMNS = "select table_name, column_name, data_type from duckdb_columns() where not internal order by 1, column_index"


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    return folder, unpack_release(folder)


@pytest.fixture(scope="module")
def old(release):
    """Gives a function that runs a command of the last release."""
    _, environment = release

    def do(*arguments):
        result = access_rating(*arguments, env=environment)
        assert result.returncode == 0, result.stderr
        return result.stdout

    assert do("--version") == "access-rating 1.1.0\n"
    return do


def assert_marts_kept(before, site, minutes_within=0):
    def without_width(columns):
        return {(mart, name, kind.partition("(")[0]) for mart, name, kind in columns}

    columns = before.query(COLUMNS)
    assert without_width(columns) <= without_width(site.query(COLUMNS))
    for mart in before.marts():
        query = f"select {', '.join(name for table, name, _ in columns if table == mart)} from {mart} order by all"
        for now, then in zip(site.records(query), before.records(query), strict=True):
            for name in (name for name in then if now[name] != then[name]):
                assert name.endswith("_mou"), (mart, name, then)
                assert abs(now[name] - then[name]) <= minutes_within, (mart, name, then)


def test_every_command_and_flag_is_still_there(old):
    commands = re.findall(r"^  ([a-z][a-z-]+)  ", old("--help"), re.MULTILINE)
    assert len(commands) == 8
    for command in commands:
        flags_then, flags_now = (
            set(re.findall(r"^  (--[a-z-]+)", text, re.MULTILINE))
            for text in (old(command, "--help"), access_rating(command, "--help").stdout)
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
