"""Turns a failed dbt build into a message about the user's files, or about a fault."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from access_rating.errors import MOST_LINES_SHOWN, InputError, RatingError
from access_rating.pipeline.engines import Engine


def explain_failure(results: Sequence[Any], engine: Engine) -> RatingError:
    failed_tests = [result for result in results if result.status == "fail"]
    row_checks = [result for result in failed_tests if result.node.name.startswith("has_no_bad_rows")]
    # Bad rows come first: they can make later models and tests fail too.
    if row_checks:
        return InputError("\n".join(line for result in row_checks for line in _bad_rows(result, engine)))

    lines = [f"{result.node.name} failed: {result.message}" for result in results if result.status == "error"]
    for result in failed_tests:
        lines.append(f"The test {result.node.name} failed on {result.failures:,} rows, such as:")
        for row in engine.query(f"select * from ({result.node.compiled_code}) as failures limit 3"):
            lines.append("  " + ", ".join(f"{name}={value}" for name, value in row.items()))
    return RatingError("\n".join(lines))


def _bad_rows(result: Any, engine: Engine) -> list[str]:  # noqa: ANN401
    """The first few of each file, so that one file's many do not hide another's."""
    rows = engine.query(f"""
        select * from (
            select
                *,
                count(*) over (partition by source_file) as in_file,
                row_number() over (partition by source_file order by source_row, problem, row_values) as place
            from ({result.node.compiled_code}) as failures
        ) as numbered
        where place <= {MOST_LINES_SHOWN} order by source_file, place
    """)
    lines: list[str] = []
    for file_name, group in groupby(rows, key=lambda row: row["source_file"]):
        shown = list(group)
        lines += map(_about, shown)
        if unshown := shown[0]["in_file"] - len(shown):
            lines.append(f"and {unshown:,} more in {file_name}")
    return lines


def _about(row: dict[str, Any]) -> str:
    place = f", row {row['source_row']}" if row["source_row"] else ""
    values = f" [{row['row_values']}]" if row["row_values"] else ""
    return f"{row['source_file']}{place}: {row['problem']}{values}"
