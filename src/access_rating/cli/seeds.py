"""Commands that write a workspace's seeds."""

from pathlib import Path
from typing import Annotated

import typer

from access_rating.cli.arguments import Folder, console

commands = typer.Typer()


@commands.command()
def area_codes(
    report: Annotated[Path, typer.Argument(metavar="NPA_REPORT.csv", help="NANPA's area code report.")],
    workspace: Folder = Path(),
) -> None:
    """Refresh the workspace's area codes from NANPA's report."""
    from access_rating.intake.seeds.area_codes import refresh_area_codes
    from access_rating.workspace import Workspace

    changes = refresh_area_codes(Workspace.open(workspace).root, report)
    console.say(f"Wrote {changes.total:,} area codes to {changes.path}")
    for name, codes in (("Added", changes.added), ("Changed", changes.changed), ("Removed", changes.removed)):
        console.say(f"{name}: {', '.join(codes) or 'none'}")
