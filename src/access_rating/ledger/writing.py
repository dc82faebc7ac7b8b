"""Writes one folder of the ledger: its tables, and a manifest with their checksums."""

from collections.abc import Mapping
from datetime import UTC, datetime
from pathlib import Path

from access_rating import __version__
from access_rating.ledger.index import MANIFEST, checksum, write_json
from access_rating.ledger.tables import columns_of
from access_rating.storage.database import Connection, literal


def write_folder(marts: Connection, folder: Path, queries: Mapping[str, str], facts: Mapping[str, object]) -> str:
    """`queries` gives the rows of each table. Returns the manifest's checksum."""
    manifest = {**facts, "product_version": __version__}
    for table, query in queries.items():
        path = folder / f"{table}.parquet"
        typed = ", ".join(f'cast("{name}" as {kind}) as "{name}"' for name, kind in columns_of(table).items())
        marts.execute(f"copy (select {typed} from ({query}) order by all) to {literal(path)} (format parquet)")
        manifest[f"{table}_sha256"] = checksum(path)
    return write_json(folder / MANIFEST, manifest)


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")
