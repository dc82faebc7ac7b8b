"""Lists the inputs in a user's folder."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from access_rating.errors import InputError

# Hidden files, editors' locks and backups, READMEs, and what desktops leave behind.
_NOT_INPUT = re.compile(r"\..*|~\$.*|.*~|#.*#|read_?me([\W_].*)?|thumbs\.db|desktop\.ini|__macosx", re.I | re.S)


def list_files(folder: Path) -> dict[str, Path]:
    """Every input under the folder, by its posix name within it, in order. A missing folder has none."""
    if not os.path.lexists(folder):
        return {}
    return dict(sorted(_walk(folder, "", folder.name, frozenset())))


def _walk(folder: Path, prefix: str, top: str, above: frozenset[Path]) -> Iterator[tuple[str, Path]]:
    try:
        with os.scandir(folder) as listing:
            entries = [(each.name, each.is_dir(), each.is_file()) for each in listing if is_input(each.name)]
    except OSError as error:
        raise InputError(f"{top}/{prefix}: the folder cannot be listed: {error.strerror}") from error
    real_folder = folder.resolve()
    if real_folder in above:  # A link back to a folder that is being listed.
        return
    for name, is_folder, is_file in entries:
        shown = prefix + os.fsencode(name).decode(errors="backslashreplace")
        if is_folder:
            yield from _walk(folder / name, f"{shown}/", top, above | {real_folder})
        elif is_file:
            yield shown, folder / name
        else:
            raise InputError(f"{top}/{shown}: cannot be read: it is a broken link, or not an ordinary file")


def is_input(name: str) -> bool:
    return not _NOT_INPUT.fullmatch(name)
