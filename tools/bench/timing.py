"""What is timed: a whole command in a new process, and the bare query."""

import multiprocessing
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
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
    peak_gb: float = 0


@dataclass(frozen=True)
class Runner:
    """A workspace, and the environment that says which release runs on it."""

    root: Path
    environment: Mapping[str, str] | None = None

    def beside(self, root: Path, environment: Mapping[str, str]) -> "Runner":
        """Another release's workspace, on the same files."""
        root.mkdir()
        for name in ("seeds", "cdrs"):
            (root / name).symlink_to(self.root / name)
        return Runner(root, environment)

    def cold(self, *options: str) -> Timing:
        for folder in (".work", "published"):
            shutil.rmtree(self.root / folder, ignore_errors=True)
        return self.time("run", *options)

    def time(self, *arguments: str) -> Timing:
        os.sync()
        started = time.perf_counter()
        command = [sys.executable, "-m", "access_rating", *arguments, "--workspace", str(self.root)]
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL, env=self.environment).pid, 0)
        if status:
            raise SystemExit(f"`{' '.join(arguments)}` failed on {self.root}.")
        bytes_in_unit = 1 if sys.platform == "darwin" else 1024
        return Timing(time.perf_counter() - started, usage.ru_maxrss * bytes_in_unit / 1e9)


def middle_round(one_round: Callable[[], tuple[Timing, ...]]) -> tuple[Timing, ...]:
    """Of three rounds, the one with the median ratio of its first two times. One pair can be off by half."""
    return sorted((one_round() for _ in range(3)), key=lambda times: times[0].seconds / times[1].seconds)[1]


def bare_query(root: Path) -> Timing:
    # A process of its own, or its memory would count toward the peak of every later run.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return Timing(pool.submit(_time_bare_query, root).result())


def _time_bare_query(root: Path) -> float:
    os.sync()
    with duckdb.connect() as connection:
        connection.execute("set enable_progress_bar = false")
        started = time.perf_counter()
        connection.execute(_BARE_QUERY, {"calls": f"{root}/cdrs/*.csv", "codes": str(AREA_CODES)}).fetchall()
        return time.perf_counter() - started
