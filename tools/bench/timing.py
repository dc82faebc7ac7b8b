"""What is timed: the whole command in a new process, and the bare query."""

import multiprocessing
import os
import shutil
import statistics
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import duckdb

from tools.bench.workspaces import AREA_CODES

_BARE_QUERY = """
    select cast(calls.start_time as date), codes.state, count(*), sum(calls.duration_seconds)
    from read_csv($calls, types = {'calling_number': 'varchar'}) as calls
    left join read_csv($codes, all_varchar = true) as codes on left(calls.calling_number, 3) = codes.area_code
    group by all
"""


@dataclass(frozen=True)
class Timing:
    seconds: float
    peak_gb: float


def time_against_bare_query(root: Path) -> tuple[Timing, float]:
    """A cold run, and the mean of two bare queries before it and two after: a shared machine's speed drifts."""
    # A process of its own, or its memory would count toward the peak of every later run.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        before = list(pool.map(time_bare_query, [root] * 2))
        timing = time_run(root, cold=True)
        return timing, statistics.mean([*before, *pool.map(time_bare_query, [root] * 2)])


def time_bare_query(root: Path) -> float:
    os.sync()
    with duckdb.connect() as connection:
        connection.execute("set enable_progress_bar = false")
        started = time.perf_counter()
        connection.execute(_BARE_QUERY, {"calls": f"{root}/cdrs/*.csv", "codes": str(AREA_CODES)}).fetchall()
        return time.perf_counter() - started


def time_run(root: Path, *, cold: bool) -> Timing:
    if cold:
        for folder in (".work", "published"):
            shutil.rmtree(root / folder, ignore_errors=True)
    os.sync()
    started = time.perf_counter()
    command = [sys.executable, "-m", "access_rating", "run", "--workspace", str(root)]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        raise SystemExit(f"The run on {root} failed.")
    bytes_in_unit = 1 if sys.platform == "darwin" else 1024
    return Timing(time.perf_counter() - started, usage.ru_maxrss * bytes_in_unit / 1e9)
