"""Runs commands, for tests that read all that was printed as one text."""


def attempt(site, *arguments):
    """The exit code, and all that was printed."""
    result = site.attempt(*arguments)
    return result.returncode, result.stdout + result.stderr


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
