"""The command that draws the dashboard."""

from pathlib import Path

import typer

from access_rating.cli.arguments import Folder, console

commands = typer.Typer()


@commands.command()
def dashboard(workspace: Folder = Path()) -> None:
    """Write published/dashboard.html, one self-contained page."""
    from access_rating.reports.dashboard import write_dashboard
    from access_rating.workspace import Workspace

    console.say(f"Wrote {write_dashboard(Workspace.open(workspace))}")
