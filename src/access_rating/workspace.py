"""The folders of a workspace, and the lock that keeps it to one run at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from access_rating.errors import InputError, WorkspaceBusyError


@dataclass(frozen=True)
class Workspace:
    root: Path

    @classmethod
    def open(cls, folder: Path) -> "Workspace":
        workspace = cls(folder.resolve())
        if not any((workspace.root / name).is_dir() for name in ("seeds", "published")):
            raise InputError(
                f"{workspace.root} is not a workspace: it has no seeds folder. "
                "Name one with --workspace, or make one with `access-rating init DIR`."
            )
        return workspace

    @property
    def work(self) -> Path:
        return self.root / ".work"

    @property
    def intake(self) -> Path:
        return self.work / "intake"

    @property
    def ledger(self) -> Path:
        return self.root / "ledger"

    @property
    def published(self) -> Path:
        return self.root / "published"

    @property
    def database(self) -> Path:
        return self.published / "access_rating.duckdb"

    def parquet(self, mart: str) -> Path:
        return self.published / "parquet" / f"{mart}.parquet"

    @contextmanager
    def locked(self) -> Iterator[None]:
        """The system releases the lock when its process dies, so a killed run leaves nothing to clear."""
        self.work.mkdir(exist_ok=True)
        lock = FileLock(self.work / "run.lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            raise WorkspaceBusyError(
                f"Another run is already under way in {self.root}. Try again when it has finished."
            ) from None
        try:
            yield
        finally:
            lock.release()
