"""Failures that a user is told about in words, each with its exit code, and its kind for --json."""

MOST_LINES_SHOWN = 20


class RatingError(Exception):
    """A fault in the machine or the product: the inputs may be fine."""

    exit_code = 1
    kind = "fault"


class InputError(RatingError):
    """Bad input. The message names the file, the row and the cause."""

    exit_code = 2
    kind = "bad_input"


class OwnModelsError(InputError):
    """A model or test that the workspace's own team added has failed."""

    kind = "own_models"


class WorkspaceBusyError(RatingError):
    """Another run holds the workspace."""

    exit_code = 3
    kind = "busy"


class FileHeldOpenError(WorkspaceBusyError):
    """Another program has a file open, and Windows lets nobody replace it meanwhile."""

    kind = "file_open"


class CloseStoppedError(RatingError):
    """A close posted nothing because of its findings."""

    exit_code = 4
    kind = "findings"


class UnfinishedError(RatingError):
    """The ledger has changed, and what should have followed has not been done."""

    kind = "unfinished"


def unfinished(done: str, error: BaseException) -> UnfinishedError:
    """`done` says what became of the ledger."""
    cause = "It was interrupted." if isinstance(error, KeyboardInterrupt) else as_rating_error(error)
    advice = "Mend the cause below, and run `access-rating run` to finish."
    return UnfinishedError(f"{done}, but the command then failed. {advice}\n{cause}")


def as_rating_error(error: BaseException) -> RatingError:
    """Puts any failure into words. One that is neither ours nor the machine's is a bug, and says how to trace it."""
    if isinstance(error, RatingError):
        return error
    import duckdb

    is_the_machines = isinstance(error, OSError | duckdb.IOException | duckdb.OutOfMemoryException)
    hint = "" if is_the_machines else "\nSet ACCESS_RATING_DEBUG=1 to see where it happened."
    return RatingError(f"{str(error) or type(error).__name__}{hint}")


def indented(lines: list[str]) -> list[str]:
    return [f"  {line}" for line in first_few(lines)]


def first_few(lines: list[str]) -> list[str]:
    """Keeps a long list of problems readable."""
    unshown = len(lines) - MOST_LINES_SHOWN
    return [*lines[:MOST_LINES_SHOWN], f"and {unshown:,} more"] if unshown > 0 else lines
