"""Lines of a label, a figure and a note, which line up on the screen."""

from typing import Any

from duckdb import DuckDBPyConnection

_FIGURES_END_AT = 40


def only_row(marts: DuckDBPyConnection, sql: str) -> tuple[Any, ...]:
    return marts.sql(sql).fetchall()[0]


def figure_line(label: str, figure: str, note: str = "") -> str:
    return f"{label}{figure:>{max(_FIGURES_END_AT - len(label), 0)}}  {note}".rstrip()
