"""Remembers what each call file held, so that an unchanged one is not opened again."""

import json
import os
import time
from pathlib import Path
from typing import NamedTuple

import xxhash

_SECOND_NS = 1_000_000_000
_FINE_TICK_NS = _SECOND_NS // 20
_COARSE_TICK_NS = 2 * _SECOND_NS


class Member(NamedTuple):
    """A call file. `name` is its name within an archive, from a slash on, and empty for a file that stands alone."""

    name: str
    file_id: int
    checksum: str
    size_bytes: int
    output_stamp: list[int]
    days: list[tuple[str | None, bool, int]]
    cics: list[str]
    heading: str | None
    plus_and_ten_digits_seconds: str | None
    has_used_codes: bool


class Entry(NamedTuple):
    """A file on disk. `source_stamp` is None where it was so new that it could change again and keep its times."""

    checksum: str
    source_stamp: list[int] | None
    members: list[Member]


def stamp(status: os.stat_result) -> list[int]:
    return [status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino]


def lasting_stamp(path: Path) -> tuple[list[int], bool]:
    """The file's stamp, and whether any later change is sure to alter it."""
    now = time.time_ns()
    status = path.stat()
    tick = _FINE_TICK_NS if status.st_ctime_ns % _SECOND_NS else _COARSE_TICK_NS
    return stamp(status), now - status.st_ctime_ns > tick and abs(now - status.st_mtime_ns) > tick


def output_stamp(path: str | Path) -> list[int]:
    try:
        status = os.stat(path)  # noqa: PTH116 (making a Path for each of thousands of files costs more than this)
    except (FileNotFoundError, NotADirectoryError):
        return []
    return [status.st_size, status.st_mtime_ns]


def load_entries(path: Path) -> dict[str, Entry]:
    """A missing or damaged cache is empty."""
    try:
        checksum, _, body = path.read_bytes().partition(b"\n")
        if checksum.decode() == xxhash.xxh3_128_hexdigest(body):
            return {
                name: Entry(checksum, source_stamp, [Member(*member) for member in members])
                for name, (checksum, source_stamp, members) in json.loads(body).items()
            }
    except (FileNotFoundError, ValueError, TypeError):
        pass
    return {}


def save_entries(entries: dict[str, Entry], scratch: Path, path: Path) -> None:
    body = json.dumps(entries).encode()
    draft = scratch / path.name
    draft.write_bytes(xxhash.xxh3_128_hexdigest(body).encode() + b"\n" + body)
    draft.replace(path)
