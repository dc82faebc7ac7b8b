"""Writes the marts to published/, where readers never see half a file and never block a run."""

import shutil
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from access_rating import __version__
from access_rating.pipeline.inputs import Inputs
from access_rating.pipeline.marts import Mart
from access_rating.pipeline.marts_copy import COPY_FOLDER, update_copy
from access_rating.storage.database import from_json, to_json
from access_rating.storage.durable import flush
from access_rating.storage.folders import scratch_folder
from access_rating.workspace import Workspace

_PUBLICATION = Mart(
    "meta_publication",
    "The run that published these marts. One row.",
    {
        "started_at": "When the run began to read its inputs, in UTC.",
        "published_at": "When it published, in UTC.",
        "product_version": "The version of access-rating.",
        "target": "The engine that built the marts, duckdb or spark.",
    },
)
_INPUTS = Mart(
    "meta_inputs",
    "The files that the run read. One row for each.",
    {
        "kind": "seed, calls or ledger.",
        "file_name": "Its path in the workspace, or shipped: and the name of a seed that came with the product.",
        "size_bytes": "Its size.",
        "checksum": "XXH3-128 of a seed or call file; SHA-256 of a ledger file.",
        "records": "Its rows.",
    },
)


@dataclass(frozen=True)
class Publication:
    started_at: datetime
    target: str
    inputs: Inputs
    marts: list[Mart]


def publish(workspace: Workspace, built: DuckDBPyConnection, publication: Publication) -> None:
    """Every file is written in full first, so a full disk or a kill during that changes nothing."""
    _record_run(built, publication)
    tables = [*publication.marts, _INPUTS, _PUBLICATION]
    with scratch_folder(workspace.published / ".drafts") as drafts:
        moves = {drafts / f"{table.name}.draft": workspace.parquet(table.name) for table in tables}
        copy = update_copy(built, workspace.work / COPY_FOLDER, dict(zip(moves, tables, strict=True)))
        shutil.copyfile(copy, drafts / "database.draft")
        moves[drafts / "database.draft"] = workspace.database

        (workspace.published / "parquet").mkdir(exist_ok=True)
        for draft in moves:
            flush(draft)
        withdrawn = {workspace.parquet(name) for name in _published_tables(workspace)} - set(moves.values())
        # A tool that wrote to the old database may have left a log, which DuckDB would replay into the new one.
        Path(f"{workspace.database}.wal").unlink(missing_ok=True)
        for draft, target in moves.items():
            draft.replace(target)
        for path in withdrawn & set((workspace.published / "parquet").iterdir()):
            path.unlink()
        flush(workspace.published / "parquet")
        flush(workspace.published)


def _record_run(built: DuckDBPyConnection, publication: Publication) -> None:
    times = [f"{time:%Y-%m-%d %H:%M:%S}" for time in (publication.started_at, datetime.now(UTC))]
    for table, types, rows in (
        (_PUBLICATION, ["timestamp", "timestamp", "text", "text"], [(*times, __version__, publication.target)]),
        (_INPUTS, ["text", "text", "bigint", "text", "bigint"], list(publication.inputs.rows())),
    ):
        select = from_json(dict(zip(table.columns, types, strict=True)))
        built.execute(f"create or replace temporary table {table.name} as {select}", to_json(rows))


def _published_tables(workspace: Workspace) -> list[str]:
    with suppress(duckdb.Error), duckdb.connect(workspace.database, read_only=True) as published:
        return [name for (name,) in published.sql("show tables").fetchall()]
    return []
