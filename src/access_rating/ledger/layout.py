"""The ledger's files. A month is closed at the instant when index.json lists it."""

import hashlib
import json
from pathlib import Path
from typing import Any

from access_rating.errors import InputError

FORMAT_VERSION = 1

INDEX = "index.json"
MANIFEST = "manifest.json"
LINES = "lines.parquet"
CLOSING = ".closing"

RESTORE = "What was billed cannot be rebuilt: restore ledger/ from a backup."


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def write_json(path: Path, content: dict[str, Any]) -> None:
    text = json.dumps({"format_version": FORMAT_VERSION, **content}, indent=2)
    path.write_bytes(f"{text}\n".encode())


def read_index(ledger: Path) -> dict[str, str]:
    """Each closed month, as YYYY-MM, with the checksum of its manifest."""
    try:
        index = json.loads((ledger / INDEX).read_bytes())
        version = index["format_version"]
        if version == FORMAT_VERSION:
            return dict(sorted(index["months"].items()))
    except FileNotFoundError:
        return {}
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        held = ", ".join(month_folders(ledger))
        raise InputError(f"ledger/{INDEX} is damaged, so these months cannot be verified: {held}. {RESTORE}") from error
    raise InputError(
        f"ledger/{INDEX} has format version {version}, and this release reads version {FORMAT_VERSION}. "
        "Upgrade access-rating."
    )


def month_folders(ledger: Path) -> list[str]:
    return sorted(path.name for path in ledger.glob("[0-9][0-9][0-9][0-9]-[0-9][0-9]"))
