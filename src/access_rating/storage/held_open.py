"""Finds files that another program has open. Windows lets nobody replace or move such a file; other systems do."""

import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path

from access_rating.errors import FileHeldOpenError, first_few

# A virus scanner or an indexer opens each new file for a moment.
_A_MOMENT = 2
_SECONDS_BETWEEN_LOOKS = 0.25
_SHARING_VIOLATION = 32


def require_free(
    paths: Iterable[Path], seconds: float = 0, on_wait: Callable[[str], None] = lambda names: None
) -> None:
    """Waits a moment, or up to `seconds`, for all the files to be closed at once, and then names those that are not."""
    paths, deadline = list(paths), time.monotonic() + max(seconds, _A_MOMENT)
    if held := list(filter(is_held_open, paths)):
        on_wait(_names(held))
    while held and time.monotonic() < deadline:
        time.sleep(_SECONDS_BETWEEN_LOOKS)
        held = list(filter(is_held_open, paths))
    if held:
        are, them = ("is", "it") if len(held) == 1 else ("are", "them")
        raise FileHeldOpenError(f"{_names(held)} {are} open in another program. Close {them}, and try again.")


def is_held_open(path: Path) -> bool:
    """Asks to be the file's only user, and lets go at once."""
    if sys.platform == "win32":
        import _winapi

        try:
            handle = _winapi.CreateFile(str(path), _winapi.GENERIC_READ, 0, 0, _winapi.OPEN_EXISTING, 0, 0)
        except OSError as error:
            return error.winerror == _SHARING_VIOLATION
        _winapi.CloseHandle(handle)
    return False


def _names(paths: list[Path]) -> str:
    return ", ".join(first_few(list(map(str, paths))))
