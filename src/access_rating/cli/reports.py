"""Commands that report on what is published."""

from pathlib import Path

import typer

from access_rating.cli.arguments import Customer, Folder, Month, console
from access_rating.months import parse_month

commands = typer.Typer()


@commands.command()
def explain(customer: Customer, month: Month, workspace: Folder = Path()) -> None:
    """Show the way from a customer's calls to its dollars."""
    from access_rating.reports.explain import explain
    from access_rating.workspace import Workspace

    console.say(explain(Workspace.open(workspace), customer, parse_month(month)))


@commands.command()
def statement(customer: Customer, month: Month, workspace: Folder = Path()) -> None:
    """Write a customer's bill and its support as a workbook."""
    from access_rating.reports.statement import write_statement
    from access_rating.workspace import Workspace

    console.say(f"Wrote {write_statement(Workspace.open(workspace), customer, parse_month(month))}")


@commands.command()
def calls(customer: Customer, month: Month, workspace: Folder = Path()) -> None:
    """Write the call records behind a customer's month as a CSV file."""
    from access_rating.reports.calls import write_calls
    from access_rating.workspace import Workspace

    console.say(f"Wrote {write_calls(Workspace.open(workspace), customer, parse_month(month))}")
