"""Our own folders: where they are, and how they are tidied."""

import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path


def intake_dir(root: Path) -> Path:
    return root.absolute() / ".work" / "intake"


@contextmanager
def scratch_folder(path: Path) -> Iterator[Path]:
    """An empty folder, removed afterwards. Its name is fixed, so that it clears what a killed run left."""
    remove(path)
    path.mkdir(parents=True)
    try:
        yield path
    finally:
        shutil.rmtree(path, ignore_errors=True)


def keep_only(folder: Path, names: Collection[str]) -> None:
    for path in list(folder.iterdir()):
        if path.name not in names:
            remove(path)


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
