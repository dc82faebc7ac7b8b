"""The command line. Each command imports what it needs, so that --help and --version answer at once."""

import gc
import os
import sys
from typing import Annotated

import typer

from access_rating import __version__
from access_rating.cli import call_files, comparing, dashboard, reports, runs, seeds, starting
from access_rating.cli.arguments import console
from access_rating.errors import RatingError

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
for group in (starting, seeds, call_files, runs, reports, dashboard, comparing):
    app.add_typer(group.commands)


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

    Exit codes: 0 done, 1 a fault, 2 bad input, 3 another run is under way, 4 `close --strict` has findings.
    """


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
