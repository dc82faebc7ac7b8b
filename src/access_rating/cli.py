"""The command line. Each command imports what it needs, so that --help and --version answer at once."""

import gc
import os
import shlex
import sys
from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from access_rating import __version__
from access_rating.console import Console
from access_rating.errors import RatingError
from access_rating.months import parse_month

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
console = Console()

Folder = Annotated[Path, typer.Option("--workspace", metavar="DIR", help="The workspace's folder.")]
Customer = Annotated[str, typer.Argument(metavar="CUSTOMER", help="A customer's id, CIC or name.")]
Month = Annotated[str, typer.Argument(metavar="YYYY-MM", help="The month.")]
Target = Annotated[str, typer.Option(metavar="NAME", help="The engine that builds the marts: duckdb or spark.")]
AllowRemovals = Annotated[
    bool, typer.Option("--allow-removals", help="Publish even if a day has fewer rated calls than before.")
]


def _show_version(asked: bool) -> None:
    if asked:
        console.say(f"access-rating {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Turn call records and reported factors into rated minutes and access bills.

    Exit codes: 0 done, 1 a fault, 2 bad input, 3 another run is under way.
    """


@app.command()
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


@app.command()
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


@app.command()
def close(
    month: Month, workspace: Folder = Path(), allow_removals: AllowRemovals = False, target: Target = "duckdb"
) -> None:
    """Run, then post a month and every earlier open one to the ledger."""
    from access_rating.pipeline.run import RunOptions, run
    from access_rating.workspace import Workspace

    options = RunOptions(allow_removals=allow_removals, target=target, close_through=parse_month(month))
    run(Workspace.open(workspace), options, console)


@app.command()
def explain(customer: Customer, month: Month, workspace: Folder = Path()) -> None:
    """Show the way from a customer's calls to its dollars."""
    from access_rating.reports.explain import explain
    from access_rating.workspace import Workspace

    console.say(explain(Workspace.open(workspace), customer, parse_month(month)))


@app.command()
def statement(customer: Customer, month: Month, workspace: Folder = Path()) -> None:
    """Write a customer's bill and its support as a workbook."""
    from access_rating.reports.statement import write_statement
    from access_rating.workspace import Workspace

    console.say(f"Wrote {write_statement(Workspace.open(workspace), customer, parse_month(month))}")


@app.command()
def calls(customer: Customer, month: Month, workspace: Folder = Path()) -> None:
    """Write the call records behind a customer's month as a CSV file."""
    from access_rating.reports.calls import write_calls
    from access_rating.workspace import Workspace

    console.say(f"Wrote {write_calls(Workspace.open(workspace), customer, parse_month(month))}")


@app.command()
def dashboard(workspace: Folder = Path()) -> None:
    """Write published/dashboard.html, one self-contained page."""
    from access_rating.reports.dashboard import write_dashboard
    from access_rating.workspace import Workspace

    console.say(f"Wrote {write_dashboard(Workspace.open(workspace))}")


@app.command()
def area_codes(
    report: Annotated[Path, typer.Argument(metavar="NPA_REPORT.csv", help="NANPA's area code report.")],
    workspace: Folder = Path(),
) -> None:
    """Refresh the workspace's area codes from NANPA's report."""
    from access_rating.intake.area_codes import refresh_area_codes
    from access_rating.workspace import Workspace

    changes = refresh_area_codes(Workspace.open(workspace).root, report)
    console.say(f"Wrote {changes.total:,} area codes to {changes.path}")
    for name, codes in (("Added", changes.added), ("Changed", changes.changed), ("Removed", changes.removed)):
        console.say(f"{name}: {', '.join(codes) or 'none'}")


def main() -> None:
    # dbt makes millions of objects that live to the end. Looking through them less often saves seconds.
    gc.set_threshold(200_000, 20, 100)
    # The threads that read calls need the interpreter often and briefly, while dbt parses.
    sys.setswitchinterval(0.0002)
    # Or Arrow returns its memory to the system between batches, and pays to have it cleared again.
    os.environ.setdefault("MIMALLOC_PURGE_DELAY", "60000")
    try:
        app()
    except Exception as error:
        if os.environ.get("ACCESS_RATING_DEBUG"):
            raise
        sys.exit(_report(error))
    finally:
        gc.freeze()  # Or Python spends a second collecting them as it exits.


def _report(error: Exception) -> int:
    if isinstance(error, RatingError):
        console.fail(f"Error: {error}")
        return error.exit_code
    import duckdb

    is_the_machines = isinstance(error, OSError | duckdb.IOException)
    hint = "" if is_the_machines else "\nSet ACCESS_RATING_DEBUG=1 to see where it happened."
    console.fail(f"Error: {error or type(error).__name__}{hint}")
    return RatingError.exit_code
