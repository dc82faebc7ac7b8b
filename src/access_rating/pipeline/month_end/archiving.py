"""`archive`: lets totals in the ledger stand for the calls of closed months, or takes that back."""

from datetime import date

from access_rating.console import Console
from access_rating.errors import InputError, RatingError, indented
from access_rating.ledger.archiving import ARCHIVED_FROM, draft_archives
from access_rating.months import last_day, month_range
from access_rating.pipeline.guards.lost_usage import Usage
from access_rating.pipeline.month_end.reopening import check_is_closed
from access_rating.pipeline.steps import RunOptions, Steps, started
from access_rating.published import database_shows
from access_rating.reports.wording import counted
from access_rating.storage.database import Connection
from access_rating.workspace import Workspace

_FAULTS = """
    select file_name, reason, sum(records), coalesce(sum(seconds), 0) from rpt_unbilled_calls
    where call_date <= ? and (state = 'rejected' or reason = 'no route') group by all order by all
"""
_FREE_FILES = "select file_name, records_rejected from rpt_cdr_reconciliation where last_day_affected <= ? order by 1"


def archive(workspace: Workspace, month: date, options: RunOptions, console: Console) -> None:
    with started(workspace, options, console) as steps:
        check_is_closed(steps.ledger, month)
        months = [each.month for each in steps.ledger.months if each.month <= month and not each.archive]
        steps.build()
        steps.guard()
        if months:
            _draft(steps, months)
        steps.publish()
        done = f"Archived {month_range(months[0], month)}." if months else f"{month:%Y-%m} was already archived."
        with steps.marts() as marts:
            files = _free_files(marts, max([month, *(each.month for each in steps.ledger.archived)]))
        console.say("\n".join(["", done, *files]))


def unarchive(workspace: Workspace, month: date, options: RunOptions, console: Console) -> None:
    with started(workspace, options, console) as steps:
        archived = steps.ledger.archived
        months = [each for each in archived if each.month >= month]
        # An undoing that was killed after its commit has only to publish.
        if month not in [each.month for each in months] and not database_shows(workspace, month, "is_archived"):
            held = month_range(archived[0].month, archived[-1].month) if archived else "none"
            raise InputError(f"{month:%Y-%m} is not an archived month. The archived months are: {held}.")
        for each in months:
            del steps.change.index.archived[each.name]
        steps.build()
        steps.guard(unarchived=months)
        steps.publish()
    undone = month_range(month, months[-1].month if months else month)
    console.say(f"\nNo longer archived, and rated from call files again: {undone}.")


def _draft(steps: Steps, months: list[date]) -> None:
    with steps.marts(*ARCHIVED_FROM) as marts:
        if not steps.options.yes:
            _check_all_is_rated(marts, months[-1])
        with steps.console.step("Keeping the totals"):
            draft_archives(steps.change, marts, months)
        from_calls = Usage.built(marts)
    steps.build_on_change()
    with steps.marts() as marts:
        if Usage.built(marts) != from_calls:
            raise RatingError("The totals do not give the calls and minutes that they stand for. Nothing was archived.")


def _check_all_is_rated(marts: Connection, month: date) -> None:
    if faults := marts.execute(_FAULTS, [last_day(month)]).fetchall():
        lines = [
            f"cdrs/{name}: {counted(records, 'record')} of {seconds / 60:,.1f} minutes: {reason}"
            for name, reason, records, seconds in faults
        ]
        heading = f"The months through {month:%Y-%m} hold rejected or unrouted records, which archiving would give up:"
        advice = "Nothing was archived. Mend the seeds or the feed so that they are rated, or run again with --yes."
        raise InputError("\n".join([heading, *indented(lines), advice]))


def _free_files(marts: Connection, month: date) -> list[str]:
    files = marts.execute(_FREE_FILES, [last_day(month)]).fetchall()
    if not files:
        return ["No call file may go yet: later days depend on each."]
    undated = sum(rejected for _, rejected in files)
    return [
        "Nothing was deleted. Back up ledger/; then these call files may go:",
        *(f"  cdrs/{name}" for name, _ in files),
        *([f"Note: they hold {counted(undated, 'rejected record')} with no readable day."] if undated else []),
    ]
