"""Both published copies hold what was built, whether a mart is small enough to sort or not."""

import duckdb
import pytest

from access_rating.pipeline import mart_files
from access_rating.pipeline.marts import Mart

BUILT = """
    create table int_minutes as
    from (values ('birch', date '2024-03-01', 1.5), ('alder', date '2024-01-01', null)) as t(customer, month, minutes);
    create view fct_minutes as from int_minutes;
    create table fct_nothing as from int_minutes limit 0;
"""


@pytest.mark.parametrize(("most_sorted", "first"), [(2, "alder"), (1, "birch")])
def test_each_copy_has_the_rows_types_and_descriptions(tmp_path, monkeypatch, most_sorted, first):
    monkeypatch.setattr(mart_files, "MOST_ROWS_SORTED", most_sorted)
    marts = {
        tmp_path / name: Mart(name, "Minutes.", {"minutes": "How many."}) for name in ("fct_minutes", "fct_nothing")
    }
    with duckdb.connect() as built:
        built.execute(BUILT)
        mart_files.write_marts(built, marts, tmp_path / "marts.duckdb", "2gib")
        built.execute(f"attach '{tmp_path}/marts.duckdb' as published")
        for path, mart in marts.items():
            for copy in (built.read_parquet(str(path)), built.sql(f"from published.{mart.name}")):
                assert copy.types == built.sql("from int_minutes").types
                assert sorted(copy.fetchall()) == sorted(built.sql(f"from {mart.name}").fetchall())
        assert built.sql("from published.fct_minutes").fetchall()[0][0] == first
        comments = built.sql("select comment from duckdb_columns() where comment is not null").fetchall()
    assert comments == [("How many.",)] * 2
