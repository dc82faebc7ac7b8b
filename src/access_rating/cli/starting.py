"""The command that makes a workspace."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from access_rating.cli.arguments import console

commands = typer.Typer()


@commands.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to make it.")],
    empty: Annotated[bool, typer.Option("--empty", help="Headers only, with no sample company.")] = False,
) -> None:
    """Make a workspace with the sample company, or an empty one."""
    from access_rating.scaffold import create_workspace

    create_workspace(folder, empty=empty)
    console.say(
        f"Made an empty workspace in {folder}.\n"
        "Fill in seeds/customers.csv and seeds/end_offices.csv, and put call files in cdrs/."
        if empty
        else f"Made a workspace in {folder} with the sample company. Its carriers and rates are made up."
    )
    console.say(f"Next: access-rating run --workspace {shlex.quote(str(folder))}")
