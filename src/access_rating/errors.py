"""Failures that a user is told about in words, each with its exit code."""


class RatingError(Exception):
    """A fault in the machine or the product: the inputs may be fine."""

    exit_code = 1


class InputError(RatingError):
    """Bad input. The message names the file, the row and the cause."""

    exit_code = 2


class WorkspaceBusyError(RatingError):
    """Another run holds the workspace."""

    exit_code = 3
