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
) -> None:
    """Read new files, build and test the marts, and publish them."""
    from access_rating.pipeline.run import RunOptions, run
    from access_rating.workspace import Workspace

    options = RunOptions(full_refresh, allow_removals, as_of.date() if as_of else None, target)
    run(Workspace.open(workspace), options, console)


@commands.command()
def close(
    month: Month, workspace: Folder = Path(), allow_removals: AllowRemovals = False, target: Target = "duckdb"
) -> None:
    """Run, then post a month and every earlier open one to the ledger."""
    from access_rating.pipeline.run import RunOptions, run
    from access_rating.workspace import Workspace

    options = RunOptions(allow_removals=allow_removals, target=target, close_through=parse_month(month))
    run(Workspace.open(workspace), options, console)
