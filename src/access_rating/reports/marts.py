"""Reads rows of the published marts."""

from datetime import date
from typing import Any

from duckdb import DuckDBPyConnection

Row = dict[str, Any]


def rows(marts: DuckDBPyConnection, sql: str, *parameters: object) -> list[Row]:
    result = marts.execute(sql, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, values, strict=True)) for values in result.fetchall()]


def is_closed(marts: DuckDBPyConnection, month: date) -> bool:
    return bool(rows(marts, "from dim_billing_months where is_closed and billing_month >= ? limit 1", month))
