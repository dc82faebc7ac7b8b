"""The same models give the same marts on a local Spark session."""

from decimal import Decimal

import pytest
from comparing import assert_agrees_with_reference, assert_gives_worked_results
from reference import random_workspace

pytestmark = pytest.mark.spark


def assert_same_marts(spark, duckdb):
    """Minutes and factors may differ in their sixth decimal. Money, text and types may not differ."""
    assert spark.query("select target from meta_publication") == [("spark",)]
    types = "select table_name, column_name, data_type, comment from duckdb_columns() where not internal order by all"
    assert spark.query(types) == duckdb.query(types)
    expected = duckdb.marts()
    for name, rows in spark.marts().items():
        assert len(rows) == len(expected[name]), name
        for row, expected_row in zip(rows, expected[name], strict=True):
            for value, wanted in zip(row, expected_row, strict=True):
                is_close = isinstance(value, Decimal) and abs(value - wanted) <= Decimal("0.0001")
                assert value == wanted or is_close, (name, row, expected_row)


def test_the_sample(sample, tmp_path):
    site = sample.copy_to(tmp_path / "on [spark]")
    site.do("run", "--target", "spark")
    assert_same_marts(site, sample)


def test_the_worked_cases_with_an_adjustment(worked, tmp_path):
    site = worked.copy_to(tmp_path / "spark")
    site.replace("seeds/rates.csv", "0.03", "0.04")
    site.do("close", "2012-08")
    site.replace("seeds/rates.csv", "0.04", "0.03")
    twin = site.copy_to(tmp_path / "duckdb")
    site.do("close", "2012-09", "--target", "spark")
    twin.do("close", "2012-09")

    assert_gives_worked_results(site)
    assert_same_marts(site, twin)
    # 3,738.6 minutes were billed at 4 cents, $149.54, and are owed at 3, $112.16.
    adjusted = site.query("select sum(amount) from fct_bill_lines where line_type = 'adjustment' and is_closed")
    assert adjusted == [(Decimal("-37.38"),)]


def test_a_random_workspace(site):
    random_workspace.write(site.root, 3, customers=40)
    site.do("run", "--target", "spark")
    assert_agrees_with_reference(site)
