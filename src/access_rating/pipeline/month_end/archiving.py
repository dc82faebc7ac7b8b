"""`archive`: lets totals in the ledger stand for the calls of closed months, or takes that back."""

from dataclasses import dataclass
from datetime import date

from access_rating.errors import InputError, RatingError, indented
from access_rating.ledger.archiving import ARCHIVED_FROM, draft_archives
from access_rating.months import last_day, month_range
from access_rating.pipeline.guards.lost_usage import Usage
from access_rating.pipeline.month_end.reopening import check_is_closed
from access_rating.pipeline.progress import Progress
from access_rating.pipeline.steps import Published, RunOptions, Steps, started
from access_rating.published import database_shows
from access_rating.storage.database import Connection
from access_rating.words import counted
from access_rating.workspace import Workspace

_FAULTS = """
    select file_name, reason, sum(records), coalesce(sum(seconds), 0) from rpt_unbilled_calls
    where call_date <= ? and (state = 'rejected' or reason = 'no route') group by all order by all
"""
_FREE_FILES = "select file_name from rpt_cdr_reconciliation where last_day_affected <= ? order by 1"


@dataclass(frozen=True)
class Archived:
    """`months` are the newly archived. `late_files` came after their days were archived, and were never billed."""

    published: Published
    months: list[date]
    free_files: list[str]
    late_files: list[str]


@dataclass(frozen=True)
class Unarchived:
    published: Published
    last: date


def archive(
    workspace: Workspace, month: date, options: RunOptions, progress: Progress, *, gives_up_faults: bool
) -> Archived:
    with started(workspace, options, progress) as steps:
        steps.require_files_free()
        check_is_closed(steps.ledger, month)
        months = [each.month for each in steps.ledger.months if each.month <= month and not each.archive]
        steps.build()
        steps.guard()
        if months:
            _draft(steps, months, gives_up_faults=gives_up_faults)
        with steps.marts() as marts:
            free_files = _free_files(marts, max([month, *(each.month for each in steps.ledger.archived)]))
        done = f"Archived {month_range(months[0], month)} in the ledger" if months else None
        return Archived(steps.publish(done), months, free_files, late_files=[])


def unarchive(workspace: Workspace, month: date, options: RunOptions, progress: Progress) -> Unarchived:
    with started(workspace, options, progress) as steps:
        steps.require_files_free()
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
        last = months[-1].month if months else month
        return Unarchived(steps.publish(f"Took back the archiving of {month_range(month, last)} in the ledger"), last)


def _draft(steps: Steps, months: list[date], *, gives_up_faults: bool) -> None:
    with steps.marts(*ARCHIVED_FROM) as marts:
        if not gives_up_faults:
            _check_all_is_rated(marts, months[-1])
        with steps.progress.step("Keeping the totals"):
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
    return [name for (name,) in marts.execute(_FREE_FILES, [last_day(month)]).fetchall()]
