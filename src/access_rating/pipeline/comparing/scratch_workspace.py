"""A place to build in, so that nothing a what-if does, or leaves half done, is the next run's concern."""

import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from access_rating.errors import WorkspaceBusyError
from access_rating.ledger.dbt_copies import refresh_ledger
from access_rating.storage.folders import scratch_folder
from access_rating.workspace import Workspace

# Reading the ledger finishes a close that was killed, so it is read in a copy, with the marts that remember its months.
_COPIED = (
    "ledger",
    "published/parquet/dim_billing_months.parquet",
    "published/parquet/meta_inputs.parquet",
    ".work/intake",
    ".work/build",
    ".work/dbt/duckdb",
)


@contextmanager
def scratch_workspace(workspace: Workspace) -> Iterator[Workspace]:
    """It has the last run's work and the ledger, but no seeds/ or cdrs/. A run waits only while it is made."""
    workspace.work.mkdir(exist_ok=True)
    with ExitStack() as stack:
        try:
            stack.enter_context(FileLock(workspace.work / "what-if.lock", timeout=0))
        except Timeout:
            raise WorkspaceBusyError(
                f"Another what-if is already under way in {workspace.root}. Try again when it has finished."
            ) from None
        scratch = Workspace(stack.enter_context(scratch_folder(workspace.work / "what-if")))
        with workspace.reading():
            _fill(scratch, workspace)
            refresh_ledger(scratch)
        yield scratch


def _fill(scratch: Workspace, workspace: Workspace) -> None:
    def copy(source: str | Path, target: str | Path) -> None:
        """Typed calls are most of the bytes. They are replaced and never edited, so a hard link does for a copy."""
        if Path(source).is_relative_to(workspace.intake / "calls"):
            with suppress(OSError):
                os.link(source, target)
                return
        shutil.copy2(source, target)

    for name in _COPIED:
        source, target = workspace.root / name, scratch.root / name
        if source.is_dir():
            shutil.copytree(source, target, copy_function=copy)
        elif source.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            copy(source, target)
