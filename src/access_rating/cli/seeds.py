"""Commands that write a workspace's seeds."""

from pathlib import Path
from typing import Annotated

import typer

from access_rating.cli.arguments import Folder, console
from access_rating.errors import first_few

commands = typer.Typer()


@commands.command()
def add_tariff(
    tariff_id: Annotated[str, typer.Argument(metavar="ID", help="The id that end offices and rates will name it by.")],
    like: Annotated[str | None, typer.Option(metavar="ID", help="A tariff whose rules to copy.")] = None,
    workspace: Folder = Path(),
) -> None:
    """Add a tariff's rows to the workspace's seeds: plain defaults, or a copy of another's."""
    from access_rating.intake.seeds import tariffs
    from access_rating.workspace import Workspace

    opened = Workspace.open(workspace)
    with opened.locked():
        added = tariffs.add_tariff(opened.root, tariff_id, like)
    rules = f"the rules of {like}, but not its sections or rates" if like else "plain defaults, and no floor"
    console.say(f"Added the tariff {added.tariff_id}, with {rules}:")
    for file_name, count in sorted(added.rows.items(), reverse=True):
        console.say(f"  {file_name}: {count} {'row' if count == 1 else 'rows'}")
    if added.copied_shipped:
        console.say("The shipped tariffs are in those files too. Delete from tariffs.csv any that you do not use.")
    console.say(
        "Check each new row against your filing, and fill in the tariff's name and sections.\n"
        f"Then give your offices and rates the tariff_id {added.tariff_id}, in end_offices.csv and rates.csv."
    )


@commands.command()
def area_codes(
    report: Annotated[Path, typer.Argument(metavar="NPA_REPORT.csv", help="NANPA's area code report.")],
    workspace: Folder = Path(),
) -> None:
    """Refresh the workspace's area codes from NANPA's report."""
    from access_rating.intake.seeds.area_codes import refresh_area_codes
    from access_rating.workspace import Workspace

    changes = refresh_area_codes(Workspace.open(workspace).root, report)
    for message in first_few(list(changes.passed_over)):
        console.say(f"Passed over: {message}")
    console.say(f"Wrote {changes.total:,} area codes to {changes.path}")
    for name, codes in (("Added", changes.added), ("Changed", changes.changed), ("Removed", changes.removed)):
        console.say(f"{name}: {', '.join(codes) or 'none'}")
