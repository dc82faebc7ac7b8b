"""Failures that a user is told about in words, each with its exit code."""

MOST_LINES_SHOWN = 20


class RatingError(Exception):
    """A fault in the machine or the product: the inputs may be fine."""

    exit_code = 1


class InputError(RatingError):
    """Bad input. The message names the file, the row and the cause."""

    exit_code = 2


class WorkspaceBusyError(RatingError):
    """Another run holds the workspace."""

    exit_code = 3


class CloseStoppedError(RatingError):
    """A close posted nothing because of its findings."""

    exit_code = 4


def indented(lines: list[str]) -> list[str]:
    return [f"  {line}" for line in first_few(lines)]


def first_few(lines: list[str]) -> list[str]:
    """Keeps a long list of problems readable."""
    unshown = len(lines) - MOST_LINES_SHOWN
    return [*lines[:MOST_LINES_SHOWN], f"and {unshown:,} more"] if unshown > 0 else lines
