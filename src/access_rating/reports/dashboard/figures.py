"""Answers the page's queries, all from one publication."""

from datetime import UTC
from pathlib import Path

import yaml

from access_rating.storage.database import Connection, Row, rows


def read_figures(marts: Connection) -> dict[str, list[Row]]:
    [(published_at,)] = marts.execute("select published_at from meta_publication").fetchall()
    # The marts know nothing after their run, so its day is the page's today.
    marts.execute(f"set variable today = date '{published_at.replace(tzinfo=UTC).astimezone().date()}'")
    queries = yaml.safe_load(Path(__file__).with_name("queries.yml").read_bytes())
    for name, sql in queries["shared"].items():
        marts.execute(f"create temporary table {name} as {sql}")
    return {name: rows(marts, sql) for name, sql in queries["figures"].items()}
