"""What is timed: the whole command in a new process, and the bare query."""

import os
import shutil
import subprocess
import sys
import time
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


def time_bare_query(root: Path) -> float:
    """The best of three, so that the limit is not flattered by a slow moment."""
    times = []
    for _ in range(3):
        with duckdb.connect() as connection:
            connection.execute("set enable_progress_bar = false")
            started = time.perf_counter()
            connection.execute(_BARE_QUERY, {"calls": f"{root}/cdrs/*.csv", "codes": str(AREA_CODES)}).fetchall()
            times.append(time.perf_counter() - started)
    return min(times)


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
