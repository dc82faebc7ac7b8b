"""Lets plain `dbt build` pick up new call files and closed months. One row for each call file."""

from pathlib import Path
from typing import Any

from access_rating.pipeline.inputs import refresh_for_plain_dbt


def model(dbt: Any, session: Any) -> Any:  # noqa: ANN401
    dbt.config(materialized="table")
    refresh_for_plain_dbt(Path.cwd())
    return session.read_parquet(".work/intake/call_files.parquet")
