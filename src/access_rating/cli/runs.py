"""Commands that build and publish."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from access_rating.cli.arguments import AllowRemovals, Folder, Month, Target, console
from access_rating.months import parse_month

commands = typer.Typer()


@commands.command()
def run(
    workspace: Folder = Path(),
    full_refresh: Annotated[bool, typer.Option("--full-refresh", help="Read every call file again.")] = False,
    allow_removals: AllowRemovals = False,
    as_of: Annotated[
        datetime | None,
        typer.Option(
            formats=["%Y-%m-%d"],
            metavar="YYYY-MM-DD",
            help="Judge alerts at this day, and charge facilities up to it. Default: the latest month's end.",
        ),
    ] = None,
    target: Target = "duckdb",
    ledger_restored: Annotated[
        bool, typer.Option("--ledger-restored", help="Go on with a ledger that was put back to an earlier state.")
    ] = False,
) -> None:
    """Read new files, build and test the marts, and publish them."""
    from access_rating.pipeline.run import RunOptions, run
    from access_rating.workspace import Workspace

    options = RunOptions(
        full_refresh, allow_removals, as_of.date() if as_of else None, target, ledger_restored=ledger_restored
    )
    run(Workspace.open(workspace), options, console)


@commands.command()
def close(
    month: Month,
    workspace: Folder = Path(),
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would be posted, and stop.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Refuse, with exit code 4, if there are findings.")] = False,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask about findings.")] = False,
    bill_date: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help="The invoices' date. Default: today."),
    ] = None,
    allow_removals: AllowRemovals = False,
    target: Target = "duckdb",
) -> None:
    """Run, show the bills, then post a month and every earlier open one."""
    from access_rating.pipeline.run import RunOptions, run
    from access_rating.workspace import Workspace

    options = RunOptions(
        allow_removals=allow_removals,
        target=target,
        close_through=parse_month(month),
        bill_date=bill_date.date() if bill_date else None,
        dry_run=dry_run,
        strict=strict,
        yes=yes,
    )
    run(Workspace.open(workspace), options, console)


@commands.command()
def reopen(
    month: Month,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why. It is kept with the voided bills.")],
    workspace: Folder = Path(),
    allow_removals: AllowRemovals = False,
    target: Target = "duckdb",
) -> None:
    """Void the bills of a closed month and of every later one."""
    from access_rating.pipeline.month_end.reopening import reopen
    from access_rating.pipeline.steps import RunOptions
    from access_rating.workspace import Workspace

    options = RunOptions(allow_removals=allow_removals, target=target)
    reopen(Workspace.open(workspace), parse_month(month), reason, options, console)


@commands.command()
def archive(
    month: Month,
    workspace: Folder = Path(),
    yes: Annotated[bool, typer.Option("--yes", help="Archive even rejected or unrouted records.")] = False,
    undo: Annotated[bool, typer.Option("--undo", help="Take back this month and every later one.")] = False,
    allow_removals: AllowRemovals = False,
    target: Target = "duckdb",
) -> None:
    """Keep totals up to a closed month, so that its call files can go."""
    from access_rating.pipeline.month_end.archiving import archive, unarchive
    from access_rating.pipeline.steps import RunOptions
    from access_rating.workspace import Workspace

    options = RunOptions(allow_removals=allow_removals, target=target, yes=yes)
    (unarchive if undo else archive)(Workspace.open(workspace), parse_month(month), options, console)
