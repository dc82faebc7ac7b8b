"""Turns a failed dbt build into a message about the user's files, a team's own models, or a fault."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from access_rating.errors import MOST_LINES_SHOWN, InputError, OwnModelsError, RatingError
from access_rating.pipeline.engines import Engine
from access_rating.pipeline.own_models import PACKAGE
from access_rating.words import counted

_OWN_ADVICE = (
    "Nothing was posted or published. This is your team's own dbt code, and no fault of access-rating or of the "
    "machine. Ask whoever keeps that file to mend it, or the data that it found. To go on meanwhile, move the file "
    "out of the workspace, or give a test `severity: warn`."
)


def explain_failure(results: Sequence[Any], engine: Engine) -> RatingError:
    failed = [result for result in results if result.status in ("fail", "error")]
    ours = [result for result in failed if result.node.package_name != PACKAGE]
    row_checks = [each for each in ours if each.status == "fail" and each.node.name.startswith("has_no_bad_rows")]
    # Bad rows come first: they can make later models and tests fail too.
    if row_checks:
        return InputError("\n".join(line for result in row_checks for line in _bad_rows(result, engine)))
    if ours:
        return RatingError("\n".join(_failure(f"The {_name(result)}", result, engine) for result in ours))
    return OwnModelsError("\n".join([*(_failure(_own_name(result), result, engine) for result in failed), _OWN_ADVICE]))


def own_warnings(results: Sequence[Any], engine: Engine) -> list[str]:
    """What a team's tests of `severity: warn` found."""
    return [
        f"Warning: {_own_name(result)} found {_some_rows(result, engine)}"
        for result in results
        if result.status == "warn" and result.node.package_name == PACKAGE
    ]


def _name(result: Any) -> str:  # noqa: ANN401
    return f"{result.node.resource_type} {result.node.name}"


def _own_name(result: Any) -> str:  # noqa: ANN401
    return f"{Path(result.node.original_file_path).as_posix()}: your team's own {_name(result)}"


def _failure(subject: str, result: Any, engine: Engine) -> str:  # noqa: ANN401
    if result.status == "error":
        return f"{subject} failed: {result.message}"
    return f"{subject} failed on {_some_rows(result, engine)}"


def _some_rows(result: Any, engine: Engine) -> str:  # noqa: ANN401
    # The line break ends a comment on the test's last line.
    rows = engine.query(f"select * from ({result.node.compiled_code}\n) as failures limit 3")
    shown = ("  " + ", ".join(f"{name}={value}" for name, value in row.items()) for row in rows)
    return "\n".join([f"{counted(result.failures, 'row')}, such as:", *shown])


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
