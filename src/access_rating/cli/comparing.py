"""The command that prices a change before it is made."""

from pathlib import Path
from typing import Annotated

import typer

from access_rating.cli.arguments import Folder, console
from access_rating.months import parse_month

commands = typer.Typer()


@commands.command("what-if")
def what_if(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="A folder of tables to use in place of, or beside, those in seeds/.")
    ],
    workspace: Folder = Path(),
    first: Annotated[str | None, typer.Option("--from", metavar="YYYY-MM", help="The first month to compare.")] = None,
    last: Annotated[str | None, typer.Option("--to", metavar="YYYY-MM", help="The last month to compare.")] = None,
) -> None:
    """Price a change to the seeds on today's calls, without making it."""
    from access_rating.pipeline.comparing.scenario import Scenario
    from access_rating.pipeline.comparing.what_if import what_if
    from access_rating.screens.what_if import report_what_if
    from access_rating.storage.held_open import require_free
    from access_rating.workspace import Workspace

    opened = Workspace.open(workspace)
    first_month, last_month = (None if month is None else parse_month(month) for month in (first, last))
    scenario = Scenario.open(folder, opened, first_month, last_month)
    target = opened.published / "what-if" / f"{scenario.name}.csv"
    require_free([target])
    console.say(report_what_if(scenario, what_if(opened, scenario, console), target))
