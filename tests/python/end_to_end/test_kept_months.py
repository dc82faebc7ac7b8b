"""A night leaves unchanged months alone, and yet cannot lose sight of a bad row."""

from datetime import date

import duckdb
import pytest
from harness import CALLS_HEADER, call, small_company

pytestmark = pytest.mark.slow

JANUARY, FEBRUARY, MARCH = (date(2012, month, 1) for month in (1, 2, 3))


@pytest.fixture(scope="module")
def closed(shared_build, new_site):
    def make(site):
        small_company(new_site(site.root))
        site.write("cdrs/calls.csv", CALLS_HEADER, *(call(f"2012-0{month}-10") for month in (1, 2, 3)))
        site.do("close", "2012-01")

    return shared_build("kept_months", make)


def in_build(site, sql):
    with duckdb.connect(site.root / ".work" / "build" / "build.duckdb") as build:
        return build.execute(sql).fetchall()


def test_only_the_months_that_a_change_reaches_are_built_again(closed, tmp_path):
    site = closed.copy_to(tmp_path / "site")
    # A row that is built again loses this mark.
    in_build(site, "update fct_rated_minutes_daily set pvu_source = 'kept'; update int_charge_minutes_and_factors set calls = -1")
    site.append("seeds/rates.csv", "nh_access,intrastate,both,Local Switching,minute,2012-02-15,0.02")
    site.write("cdrs/late.csv", CALLS_HEADER, call("2012-03-20"))
    site.do("run")
    kept_minutes = "select usage_month from fct_rated_minutes_daily where pvu_source = 'kept' order by 1"
    assert in_build(site, kept_minutes) == [(JANUARY,), (FEBRUARY,)]
    assert in_build(site, "select usage_month from int_charge_minutes_and_factors where calls = -1") == [(JANUARY,)]
    assert site.query("select billing_month, element, amount from fct_bill_lines order by 1") == [
        (JANUARY, "local_switching", 30),
        (FEBRUARY, "local_switching", 30),
        (MARCH, "local_switching", 40),
    ]


def test_a_month_that_failed_its_tests_is_tested_again(closed, tmp_path):
    site = closed.copy_to(tmp_path / "site")
    assert in_build(site, "select bool_and(is_tested) from built_months") == [(True,)]
    # As a faulty build would leave it.
    in_build(site, f"insert into fct_charges from fct_charges where usage_month = '{MARCH}'")
    in_build(site, f"update built_months set is_tested = false where month = '{MARCH}'")
    for _ in range(2):
        result = site.attempt("run")
        assert result.returncode == 1
        assert "has_grain_fct_charges" in result.stderr
