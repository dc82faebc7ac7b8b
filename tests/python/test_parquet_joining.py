"""A joined Parquet file holds its parts' rows, for any reader."""

from datetime import date, timedelta
from decimal import Decimal

import duckdb
import pyarrow.parquet as pq
import pytest

from access_rating.storage.parquet_joining import join_parquet

ROWS = """
    select n, 'carrier ' || n % 7 as name, date '2024-01-01' + (n % 30)::int as day,
        (n * -0.25)::decimal(24, 6) as minutes, case when n % 3 > 0 then n % 2 = 0 end as flag
    from range({}, {}) as numbers(n)
"""


def test_parts_with_no_one_or_many_row_groups(tmp_path):
    parts = []
    for first, end in [(0, 0), (0, 1), (1, 40_000), (40_000, 40_000), (40_000, 40_500)]:
        parts.append(tmp_path / f"{len(parts)}.parquet")
        duckdb.sql(ROWS.format(first, end)).to_parquet(str(parts[-1]), row_group_size=2048)
    joined = tmp_path / "joined.parquet"
    join_parquet(parts, joined)

    expected = [
        (n, f"carrier {n % 7}", date(2024, 1, 1) + timedelta(n % 30), Decimal(-n) / 4, n % 2 == 0 if n % 3 else None)
        for n in range(40_500)
    ]
    assert pq.read_metadata(joined).num_row_groups > 15
    assert [tuple(row.values()) for row in pq.read_table(joined).to_pylist()] == expected
    assert duckdb.read_parquet(str(joined)).fetchall() == expected
    # A filter reads the bloom filters, which have offsets too.
    assert duckdb.read_parquet(str(joined)).filter("name = 'carrier 3'").fetchall() == expected[3::7]


def test_parts_with_other_columns_are_refused(tmp_path):
    for name in "ab":
        duckdb.sql(f"select 1 as {name}").to_parquet(str(tmp_path / name))
    with pytest.raises(ValueError, match="different columns"):
        join_parquet([tmp_path / "a", tmp_path / "b"], tmp_path / "joined")
