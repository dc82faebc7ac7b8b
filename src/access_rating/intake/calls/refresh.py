"""Brings .work/intake/ up to date with a workspace's call files, reading only those that changed."""

import os
import shlex
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa
import xxhash

from access_rating import __version__
from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.calls.cache import Entry, lasting_stamp, load_entries, output_stamp, save_entries, stamp
from access_rating.intake.calls.feed_files import FEED_FILE_NAMES, read_feed
from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.calls.formats.parquet import READ_ERRORS
from access_rating.intake.calls.formats.registry import FORMATS
from access_rating.intake.calls.reader import CallReader
from access_rating.intake.calls.schema import calls_writer
from access_rating.intake.listing import list_files
from access_rating.intake.tables.decoding import open_bytes
from access_rating.intake.tables.scanning import scan
from access_rating.intake.values.distinct_texts import DistinctTexts
from access_rating.storage.database import Connection, connect, write_parquet
from access_rating.storage.folders import intake_dir, keep_only, remove, scratch_folder

# Raise this when the same bytes would be read differently, so that every file is read again.
INTAKE_FORMAT = 4

_MOST_WORKERS = 8
_BYTES_A_WORKER = 200_000_000
_FILE_COLUMNS = {
    "file_id": "bigint",
    "file_name": "varchar",
    "format": "varchar",
    "size_bytes": "bigint",
    "checksum": "varchar",
    "records_read": "bigint",
    "has_channels": "boolean",
}
_DAY_COLUMNS = {"file_id": "bigint", "clock_date": "date", "is_utc": "boolean", "records": "bigint"}


@dataclass(frozen=True)
class CallFile:
    file_id: int
    file_name: str
    size_bytes: int
    checksum: str
    records_read: int
    was_read: bool


@dataclass(frozen=True)
class _Job:
    """`known` is what an earlier run made of the file, if that is still whole and its settings are the same."""

    name: str
    path: Path
    feed: Feed
    known: Entry | None


def refresh_calls(
    root: Path,
    *,
    full_refresh: bool = False,
    memory_limit: str | None = None,
    on_progress: Callable[[int, int], None] | None = None,
) -> list[CallFile]:
    """`on_progress` is told, on the caller's thread, how many of the new or changed files are done, and of how many."""
    folder = intake_dir(root)
    cache_file, calls_dir = folder / "call_cache.json", folder / "calls"
    jobs = _plan(root.absolute() / "cdrs", {} if full_refresh else load_entries(cache_file), calls_dir)
    entries = {job.name: job.known for job in jobs if job.known}
    changed = [job for job in jobs if not job.known or job.known.source_stamp != stamp(job.path.stat())]

    with scratch_folder(folder / "calls_scratch") as scratch, connect(scratch, memory_limit) as connection:
        try:
            _read_all(connection, changed, scratch, calls_dir, entries, on_progress)
        except BaseException:
            with suppress(OSError):  # One bad file should not cost the next run the work done on the others.
                save_entries(entries, scratch, cache_file)
            raise
        if changed or full_refresh:
            save_entries(entries, scratch, cache_file)
        files = [_describe(job, entries[job.name]) for job in jobs]
        file_rows = [
            (
                file.file_id,
                file.file_name,
                job.feed.format,
                file.size_bytes,
                file.checksum,
                file.records_read,
                FORMATS[job.feed.format].has_channels,
            )
            for job, file in zip(jobs, files, strict=True)
        ]
        day_rows = [(file.file_id, *day) for file in files for day in entries[file.file_name].days]
        calls_writer(scratch / "empty.parquet").close()
        _keep(scratch / "empty.parquet", calls_dir, file_id=0)
        write_parquet(connection, _DAY_COLUMNS, day_rows, scratch, folder / "call_file_days.parquet")
        write_parquet(connection, _FILE_COLUMNS, file_rows, scratch, folder / "call_files.parquet")
    keep_only(calls_dir, {f"file_id={file_id}" for file_id in (0, *(file.file_id for file in files))})
    return files


def _plan(cdrs: Path, cached: dict[str, Entry], calls_dir: Path) -> list[_Job]:
    paths = list_files(cdrs)
    feeds: dict[str, Feed] = {}
    for name in [name for name in paths if name.rpartition("/")[2].lower() in FEED_FILE_NAMES]:
        folder = name.rpartition("/")[0]
        if folder in feeds:
            raise InputError(f"cdrs/{name}: its folder has another feed file. Keep one, named feed.yml")
        feeds[folder] = read_feed(paths.pop(name), f"cdrs/{name}")
    feeds.setdefault("", Feed())

    jobs = []
    for name, path in paths.items():
        folder = name
        while (folder := folder.rpartition("/")[0]) not in feeds:
            pass
        known = cached.get(name)
        is_usable = (
            known is not None
            and known.file_id == _file_id(name, known.checksum, feeds[folder])
            and known.output_stamp == output_stamp(_output(calls_dir, known.file_id))
        )
        jobs.append(_Job(name, path, feeds[folder], known if is_usable else None))
    return jobs


def _file_id(name: str, checksum: str, feed: Feed) -> int:
    identity = ascii((name, checksum, feed.fingerprint, __version__, INTAKE_FORMAT))
    return xxhash.xxh3_64_intdigest(identity.encode()) >> 1 or 1


def _output(calls_dir: Path, file_id: int) -> str:
    return f"{calls_dir}/file_id={file_id}/calls.parquet"


def _describe(job: _Job, entry: Entry) -> CallFile:
    was_read = job.known is None or job.known.file_id != entry.file_id
    records_read = sum(records for _, _, records in entry.days)
    return CallFile(entry.file_id, job.name, entry.size_bytes, entry.checksum, records_read, was_read)


def _read_all(
    connection: Connection,
    jobs: list[_Job],
    scratch: Path,
    calls_dir: Path,
    entries: dict[str, Entry],
    on_progress: Callable[[int, int], None] | None,
) -> None:
    spellings = DistinctTexts()

    def read(number: int) -> None:
        with scratch_folder(scratch / str(number)) as own_scratch, connection.cursor() as cursor:
            entries[jobs[number].name] = _read_steadily(
                CallReader(cursor, spellings, own_scratch), jobs[number], calls_dir
            )

    report = on_progress or (lambda done, total: None)
    report(0, len(jobs))
    with ThreadPoolExecutor(_workers(connection)) as pool:
        try:
            for done, _ in enumerate(pool.map(read, range(len(jobs))), 1):
                report(done, len(jobs))
        finally:
            pool.shutdown(cancel_futures=True)
    pa.default_memory_pool().release_unused()


def _workers(connection: Connection) -> int:
    """Their batches are outside DuckDB, so only their number keeps them within its memory limit."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    [(limit,)] = connection.execute("select parse_formatted_bytes(current_setting('memory_limit'))").fetchall()
    return max(1, min(cores, _MOST_WORKERS, int(limit) // _BYTES_A_WORKER))


def _read_steadily(reader: CallReader, job: _Job, calls_dir: Path) -> Entry:
    """Reads the file where it is. If it changes meanwhile, as a live log does, reads a copy of it instead."""
    draft = reader.scratch / "calls.parquet"
    before, is_lasting = lasting_stamp(job.path)
    try:
        entry = _read(reader, job, job.path, draft)
    except (InputError, *READ_ERRORS):
        if stamp(job.path.stat()) == before:
            raise
        entry = None
    if entry is None or stamp(job.path.stat()) != before:
        entry, is_lasting = _read(reader, job, _snapshot(job, reader.scratch), draft), False
    if entry is not job.known:
        _keep(draft, calls_dir, entry.file_id)
    return entry._replace(source_stamp=before if is_lasting else None)


def _keep(draft: Path, calls_dir: Path, file_id: int) -> None:
    target = Path(_output(calls_dir, file_id))
    remove(target.parent)
    target.parent.mkdir(parents=True)
    draft.replace(target)


def _read(reader: CallReader, job: _Job, path: Path, draft: Path) -> Entry:
    label = f"cdrs/{job.name}"
    scanned = scan(path, label)
    if job.known and job.known.checksum == scanned.checksum:
        return job.known
    try:
        days = reader.read(reader.source(path, label, job.feed, scanned), draft)
    except InputError as error:
        cause, gap, feed = str(error).partition("\n\n")
        advice = f"To see how the file is read, run: access-rating inspect {shlex.quote(label)}"
        raise InputError(f"{cause}\n{advice}{gap}{feed}") from error
    file_id = _file_id(job.name, scanned.checksum, job.feed)
    return Entry(file_id, scanned.checksum, scanned.size_bytes, None, output_stamp(draft), list(days))


def _snapshot(job: _Job, scratch: Path) -> Path:
    copy = scratch / "snapshot"
    with open_bytes(job.path, f"cdrs/{job.name}") as source, copy.open("wb") as target:
        remaining = os.fstat(source.fileno()).st_size
        while chunk := source.read(min(remaining, limits.MEGABYTE)):
            remaining -= target.write(chunk)
    return copy
