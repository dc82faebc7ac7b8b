"""The command that shows how a call file will be read."""

from pathlib import Path
from typing import Annotated

import typer

from access_rating.cli.arguments import Folder, console

commands = typer.Typer()


@commands.command()
def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A call file, in cdrs/ or anywhere else.")],
    workspace: Folder = Path(),
) -> None:
    """Show how a call file will be read, by its feed, without a build."""
    from access_rating.inspection import inspect_file

    inspect_file(workspace.resolve(), file, console)
