"""A large mart is published by month, and always holds what was built."""

import duckdb
import pytest

from access_rating.pipeline import marts_copy
from access_rating.pipeline.marts import Mart

MART = Mart("fct_minutes", "Minutes.", {"minutes": "How many."})


@pytest.fixture
def built(monkeypatch):
    monkeypatch.setattr(marts_copy, "LEAST_ROWS_BY_MONTH", 1)
    with duckdb.connect() as connection:
        yield connection


def build(built, months):
    """`months` maps a month of 2024 to its signature and its minutes."""
    values = ", ".join(f"(date '2024-{month:02}-01', {a}, {b})" for month, (a, b) in months.items())
    built.execute(f"""
        create or replace table given as from (values {values}) as given(month, signature, minutes);
        create or replace table fct_minutes as select month as usage_month, minutes from given;
        create or replace table built_months as
            select 'fct_minutes' as model, 'usage_month' as month_column, month, signature from given;
    """)


def published(built, folder):
    parquet = folder / "mart.parquet"
    database = marts_copy.update_copy(built, folder / "copy", {parquet: MART})
    query = "select month(usage_month), minutes from {} order by all"
    with duckdb.connect(database, read_only=True) as copy:
        rows = copy.sql(query.format("fct_minutes")).fetchall()
        assert copy.execute(query.format("read_parquet(?)"), [str(parquet)]).fetchall() == rows
        assert copy.sql("select comment from duckdb_columns() where column_name = 'minutes'").fetchall() == [
            ("How many.",)
        ]
    return rows


def test_only_months_with_a_new_signature_are_written(built, tmp_path):
    build(built, {1: (11, 10), 2: (21, 20), 3: (31, 30)})
    assert published(built, tmp_path) == [(1, 10), (2, 20), (3, 30)]
    # January's minutes differ under the same signature, which shows that it is not read.
    build(built, {1: (11, -1), 2: (22, 25), 4: (41, 40)})
    assert published(built, tmp_path) == [(1, 10), (2, 25), (4, 40)]


def test_a_mart_that_is_no_longer_built_by_month_is_written_whole(built, tmp_path):
    build(built, {1: (11, 10)})
    published(built, tmp_path)
    built.execute("drop table built_months; update fct_minutes set minutes = 15")
    assert published(built, tmp_path) == [(1, 15)]
    build(built, {1: (11, 10)})
    assert published(built, tmp_path) == [(1, 10)]


def test_a_copy_left_half_changed_is_made_anew(built, tmp_path, monkeypatch):
    build(built, {1: (11, 10)})
    published(built, tmp_path)
    build(built, {1: (12, 15)})
    with monkeypatch.context() as failing, pytest.raises(ZeroDivisionError):
        failing.setattr(marts_copy, "join_parquet", lambda *_: 1 / 0)
        published(built, tmp_path)
    built.execute("rollback; detach draft")
    build(built, {1: (11, 10)})
    assert published(built, tmp_path) == [(1, 10)]
