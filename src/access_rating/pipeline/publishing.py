"""Writes the marts to published/, where readers never see half a file and never block a run."""

from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from duckdb import DuckDBPyConnection

from access_rating import __version__
from access_rating.pipeline.dbt_project import Mart
from access_rating.pipeline.inputs import Inputs
from access_rating.storage.database import from_json, literal, to_json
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
        built.execute(f"attach {literal(drafts / 'database.draft')} as draft (type duckdb)")
        for table, parquet in zip(tables, moves, strict=True):
            _write_table(built, table, parquet)
        built.execute("checkpoint draft; detach draft")
        moves[drafts / "database.draft"] = workspace.database

        (workspace.published / "parquet").mkdir(exist_ok=True)
        for draft in moves:
            flush(draft)
        # A tool that wrote to the old database may have left a log, which DuckDB would replay into the new one.
        Path(f"{workspace.database}.wal").unlink(missing_ok=True)
        for draft, target in moves.items():
            draft.replace(target)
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


def _write_table(built: DuckDBPyConnection, table: Mart, parquet: Path) -> None:
    name = f"draft.{table.name}"
    # Each mart leads with its key, so this order is stable, reads well, and lets a query skip to its customer.
    built.execute(f"create table {name} as from {table.name} order by all")
    comments = [f"comment on column {name}.{column} is {literal(text)}" for column, text in table.columns.items()]
    built.execute(";".join([f"comment on table {name} is {literal(table.description)}", *comments]))
    built.execute(f"copy {name} to {literal(parquet)} (format parquet)")
