"""Runs commands in this process, which saves loading dbt each time."""

import io
from contextlib import redirect_stdout

from access_rating.cli import app
from access_rating.errors import RatingError


def attempt(site, *arguments):
    """The exit code, and all that was printed."""
    with redirect_stdout(io.StringIO()) as printed:
        try:
            app([*map(str, arguments), "--workspace", str(site.root)], standalone_mode=False)
        except RatingError as error:
            return error.exit_code, f"{printed.getvalue()}Error: {error}"
    return 0, printed.getvalue()


def do(site, *arguments):
    code, printed = attempt(site, *arguments)
    assert code == 0, printed
    return printed


def changes_nothing(site, *arguments, code=2):
    """Runs a command that must end with this code, and leave the ledger and the publication as they are."""
    before = site.bytes_under("ledger"), site.bytes_under("published")
    found, printed = attempt(site, *arguments)
    assert found == code, printed
    assert (site.bytes_under("ledger"), site.bytes_under("published")) == before
    return printed


def files_that_may_go(printed):
    return [line.strip() for line in printed.partition("may go:")[2].splitlines() if line.startswith("  cdrs/")]
