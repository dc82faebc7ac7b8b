"""Commands that report on what is published."""

from pathlib import Path
from typing import Annotated

import typer

from access_rating.cli.arguments import Customer, Folder, Month, console
from access_rating.months import parse_month

commands = typer.Typer()


@commands.command()
def status(workspace: Folder = Path()) -> None:
    """Show what needs doing, and write it as published/worklist.xlsx."""
    from access_rating.reports.status import report_status
    from access_rating.workspace import Workspace

    console.say(report_status(Workspace.open(workspace)))


@commands.command()
def invoice(
    month: Month,
    customer: Annotated[
        str | None, typer.Option("--customer", metavar="CUSTOMER", help="Only this customer's: an id, CIC or name.")
    ] = None,
    workspace: Folder = Path(),
) -> None:
    """Write a month's invoices as PDFs, each with its statement, and a register for the books."""
    from access_rating.reports.invoice import write_invoices
    from access_rating.workspace import Workspace

    opened, billing_month = Workspace.open(workspace), parse_month(month)
    with console.step("Writing invoices") as advance:
        written = write_invoices(opened, billing_month, customer, advance)
    console.say(str(written))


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
    from access_rating.reports.call_list import write_calls
    from access_rating.workspace import Workspace

    console.say(f"Wrote {write_calls(Workspace.open(workspace), customer, parse_month(month))}")
