"""`close`: shows what it would post, and posts it."""

from datetime import date

from access_rating.console import Console
from access_rating.errors import CloseStoppedError, InputError
from access_rating.ledger.posting import POSTED_FROM, PostedMonth, draft_months
from access_rating.months import last_day, month_range, months_through, next_month
from access_rating.pipeline.month_end.preview import Preview, read_preview
from access_rating.pipeline.steps import RunOptions, Steps, started
from access_rating.reports.wording import counted, dollars
from access_rating.settings import Company
from access_rating.workspace import Workspace


def close(workspace: Workspace, month: date, options: RunOptions, console: Console) -> None:
    if next_month(month) > date.today():
        raise InputError(f"{month:%Y-%m} has not ended, so it cannot be closed yet.")
    with started(workspace, options, console) as steps:
        if steps.ledger.last_closed and month <= steps.ledger.last_closed:
            steps.build()
            steps.guard()
            if not options.dry_run:
                steps.publish()
            console.say(f"\n{month:%Y-%m} was already closed. The ledger is unchanged.")
            return
        if (first_month := steps.settings.first_month) and month < first_month:
            raise InputError(f"{month:%Y-%m} is before {first_month:%Y-%m}, the first_month in settings.yml.")

        bill_date = options.bill_date or date.today()
        steps.build(closing_month=month, bill_date=bill_date)
        steps.guard()
        with steps.marts("int_next_close") as marts:
            preview = read_preview(marts, bill_date)
        warnings = [*steps.notes, *_warnings(steps.settings.company, month, bill_date)]
        steps.notes.clear()
        console.say("\n".join(["", *preview.lines, *(["", *warnings] if warnings else []), ""]))
        _stop_at_findings(preview, options, console)
        if options.dry_run:
            console.say("This was a dry run. Nothing was posted or published.")
        else:
            _post(steps, preview)


def _stop_at_findings(preview: Preview, options: RunOptions, console: Console) -> None:
    if not preview.findings:
        return
    findings = counted(preview.findings, "finding")
    if options.strict:
        raise CloseStoppedError(f"--strict stops at {findings}. Nothing was posted or published.")
    must_ask = console.can_ask and not (options.yes or options.dry_run)
    if must_ask and not console.agrees(f"Post {month_range(preview.first, preview.last)} despite {findings}?"):
        raise CloseStoppedError("Nothing was posted or published.")


def _post(steps: Steps, preview: Preview) -> None:
    with steps.console.step("Posting to the ledger"), steps.marts(*POSTED_FROM) as marts:
        posted = draft_months(steps.change, marts, months_through(preview.first, preview.last))
    steps.build_on_change()
    steps.publish()
    following = f"`access-rating invoice {preview.last:%Y-%m}` writes the invoices. Then back up ledger/."
    steps.console.say("\n".join(["", *map(_closed_line, posted), following]))


def _closed_line(posted: PostedMonth) -> str:
    line = f"Closed {posted.month:%Y-%m}: {counted(posted.lines, 'line')}, {dollars(posted.charges)} of charges"
    return line + (f", {dollars(posted.adjustments)} of adjustments" if posted.adjustments else "")


def _warnings(company: Company, month: date, bill_date: date) -> list[str]:
    warnings = []
    if missing := [name for name, value in company if value is None]:
        warnings.append(
            f"Warning: settings.yml lacks the company's {', '.join(missing)}, which the ledger keeps with each invoice."
        )
    if bill_date < last_day(month):
        warnings.append(f"Warning: the bill date, {bill_date}, is before the end of {month:%Y-%m}.")
    return warnings
