"""Checks that stand between a build that passed its tests and its publication."""

from duckdb import DuckDBPyConnection

from access_rating.errors import InputError, first_few
from access_rating.published import last_published
from access_rating.workspace import Workspace

_CALLS_BY_DAY = "select usage_date, sum(calls) from {} group by usage_date order by usage_date"


def check_no_calls_are_lost(workspace: Workspace, marts: DuckDBPyConnection) -> None:
    before = last_published(workspace, "fct_rated_minutes_daily", _CALLS_BY_DAY.format("mart"))
    now = dict(marts.sql(_CALLS_BY_DAY.format("fct_rated_minutes_daily")).fetchall())
    losses = [
        f"{day}: {calls:,} rated calls were published, and there are now {now.get(day, 0):,}"
        for day, calls in before
        if now.get(day, 0) < calls
    ]
    if losses:
        raise InputError(
            f"Some days have fewer rated calls than were last published:\n{_listed(losses)}\n"
            "Look for a call file that was removed or overwritten, or a CIC or end office that left the seeds. "
            "If the change is meant, run again with --allow-removals."
        )


def check_share_of_rejects(marts: DuckDBPyConnection, most_pct: float) -> None:
    """Judged file by file, since years of good calls would hide one bad night."""
    files = marts.execute(
        """
        select file_name, records_rejected, records_read, mode(reason), min(line_number)
        from rpt_cdr_reconciliation join rpt_rejected_cdrs using (file_name)
        where records_rejected * 100 > records_read * ?::decimal(9, 6)
        group by all order by file_name
        """,
        [most_pct],
    ).fetchall()
    if files:
        lines = [
            f"cdrs/{name}: {rejected:,} of {read:,} records, the first on line {line}; most often: {reason}"
            for name, rejected, read, reason, line in files
        ]
        raise InputError(
            f"More than {most_pct:g}% of a file's records were rejected (max_rejected_pct in settings.yml):\n"
            + _listed(lines)
        )


def _listed(lines: list[str]) -> str:
    return "\n".join(f"  {line}" for line in first_few(lines))
