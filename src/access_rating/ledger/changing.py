"""Changes the ledger, all or nothing: new folders are drafted beside it, and one rename of the index commits them."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from copy import deepcopy
from dataclasses import asdict
from pathlib import Path

from access_rating.ledger.index import ARCHIVED, CLOSING, INDEX, VOIDED, read_index, write_json
from access_rating.storage.durable import flush, swap_in

_EARLIER_FOLDERS = "earlier_folders.json"


class Change:
    """The ledger as it would be. It can be read and built on before it is committed."""

    def __init__(self, ledger: Path) -> None:
        self.ledger = ledger
        self.index = read_index(ledger)
        self._earlier = deepcopy(self.index)
        self._drafts = ledger / CLOSING

    @property
    def is_empty(self) -> bool:
        return self.index == self._earlier

    def new_folder(self, name: str) -> Path:
        (self._drafts / name).mkdir(parents=True)
        return self._drafts / name

    def folder(self, name: str) -> Path:
        return self._drafts / name if (self._drafts / name).exists() else self.ledger / name

    def commit(self) -> None:
        if self.is_empty:
            return
        self._drafts.mkdir(parents=True, exist_ok=True)
        (self._drafts / _EARLIER_FOLDERS).write_text(json.dumps(sorted(self._earlier.folders())), encoding="utf-8")
        write_json(self._drafts / INDEX, asdict(self.index))
        for path in [*self._drafts.rglob("*"), self._drafts, self.ledger]:
            flush(path)
        swap_in(self._drafts / INDEX, self.ledger / INDEX)
        settle(self.ledger)


@contextmanager
def changing(ledger: Path) -> Iterator[Change]:
    """What is not committed by the end is dropped."""
    settle(ledger)
    try:
        yield Change(ledger)
    finally:
        settle(ledger)


def settle(ledger: Path) -> None:
    """Makes the folders agree with the index. This also completes or undoes a change that was killed."""
    drafts = ledger / CLOSING
    if not drafts.exists():
        return
    listed = read_index(ledger).folders()
    for name in sorted(listed):
        if (drafts / name).exists() and not (ledger / name).exists():
            (ledger / name).parent.mkdir(exist_ok=True)
            (drafts / name).rename(ledger / name)
    for name in _earlier_folders(drafts):
        if name not in listed and (ledger / name).exists():
            (ledger / name).rename(drafts / f"retired-{name.replace('/', '-')}")
    for folder in (ledger / ARCHIVED, ledger / VOIDED, ledger):
        if folder.exists():
            flush(folder)
    with suppress(OSError):
        (ledger / ARCHIVED).rmdir()
    shutil.rmtree(drafts)


def _earlier_folders(drafts: Path) -> list[str]:
    """The list is whole before the commit, so one that is missing or cut short retires nothing."""
    try:
        return list(json.loads((drafts / _EARLIER_FOLDERS).read_bytes()))
    except (FileNotFoundError, ValueError):
        return []
