"""Keeps an archiving, or its undoing, from losing calls."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path, PurePosixPath

from access_rating.errors import InputError, indented
from access_rating.ledger.reading import ClosedMonth
from access_rating.months import last_day
from access_rating.storage.database import Connection, exact_path
from access_rating.words import counted

# The tables that these read besides the marts.
CHECKED_FROM = ("stg_cdrs__totals", "int_file_months", "int_unbilled_records")

# A record with no readable day counts for every month that its file has records of.
_FAULTS = """
    select file_name, reason, sum(records), sum(seconds) from int_unbilled_records
    where call_date between $first and $last or call_date is null and file_id in (
        select file_id from int_file_months where usage_month between $first and $last
    )
    group by all order by all
"""
_FILES = """
    select file_name, coalesce(last_day_affected <= ?, false),
        file_name in (select file_name from int_file_months where is_late)
    from rpt_cdr_reconciliation order by 1
"""
_SHORT_DAYS = """
    with archived as (
        select batch_date as call_date, office_code, cic, sum(total_seconds) as seconds
        from read_parquet({}) group by all
    ),
    rated as (
        select call_date, office_code, cic, sum(total_seconds) as seconds from stg_cdrs__totals
        where record_state = 'rated' and call_date between $first and last_day($month) group by all
    )
    select call_date, office_code, cic, archived.seconds, coalesce(rated.seconds, 0) as left_now
    from archived left join rated using (call_date, office_code, cic)
    where left_now < archived.seconds order by all
"""


def check_all_is_rated(marts: Connection, first: date, month: date) -> None:
    """For the days from `first` to the end of `month`."""
    if faults := marts.execute(_FAULTS, {"first": first, "last": last_day(month)}).fetchall():
        lines = [
            f"cdrs/{name}: {counted(records, 'record')} of {seconds / 60:,.1f} minutes: {reason}"
            for name, reason, records, seconds in faults
        ]
        heading = f"The months through {month:%Y-%m} hold rejected or unrouted records, which archiving would give up:"
        advice = "Nothing was archived. Mend the seeds or the feed so that they are rated, or run again with --yes."
        raise InputError("\n".join([heading, *indented(lines), advice]))


def free_and_late_files(marts: Connection, cdrs: Path, last_archived: date) -> tuple[list[str], list[str]]:
    """The call files that may go, and those that came after their days were archived. A zip goes only as a whole."""
    files = marts.execute(_FILES, [last_day(last_archived)]).fetchall()
    may_go: dict[str, bool] = {}
    for name, is_past, is_late in files:
        on_disk = next((str(each) for each in PurePosixPath(name).parents if (cdrs / each).is_file()), name)
        may_go[on_disk] = may_go.get(on_disk, True) and is_past and not is_late
    return [name for name, is_free in may_go.items() if is_free], [name for name, _, is_late in files if is_late]


def check_calls_are_back(marts: Connection, months: Sequence[ClosedMonth]) -> None:
    """By day, office and CIC, since one carrier's late calls could hide another's missing file."""
    lines = []
    for month in months:
        if month.archive:
            totals = exact_path(month.archive.tables["totals"].path)
            [(first,)] = marts.sql(f"select min(batch_date) from read_parquet({totals})").fetchall()
            short = marts.execute(_SHORT_DAYS.format(totals), {"first": first, "month": month.month}).fetchall()
            lines += [
                f"{day}, {office}, CIC {cic}: {archived:,.1f} seconds were archived, and there are now {left:,.1f}"
                for day, office, cic, archived, left in short
            ]
    if lines:
        heading = "Some days have fewer rated seconds than were archived:"
        advice = (
            "Put their call files back in cdrs/ before you undo the archiving. Nothing was changed. "
            "If the difference is meant, and is to be refunded, run again with --allow-removals."
        )
        raise InputError("\n".join([heading, *indented(lines), advice]))
