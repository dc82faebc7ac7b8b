"""Prints the table of docs/performance.md. It needs about 20 GB of free disk."""

import argparse
import tempfile
from collections.abc import Mapping
from itertools import count
from pathlib import Path

from tools.bench.forms import format_lines, small_file_lines, time_saved_forms
from tools.bench.postgres import time_copies
from tools.bench.timing import Runner, Timing, bare_query, middle_round
from tools.bench.workspaces import Company
from tools.last_release import unpack_release

CALLS_A_DAY = 333_000


def report(measure: str, timing: Timing, bases: Mapping[str, Timing]) -> None:
    ratios = [f"{timing.seconds / base.seconds:.2f} x {name} ({base.seconds:.1f} s)" for name, base in bases.items()]
    print(f"| {measure} | {timing.seconds:.1f} s | {'; '.join(ratios)} | {timing.peak_gb:.1f} GB |", flush=True)


def with_release(company: Company, folder: Path, version: str) -> tuple[Runner, Runner]:
    company.write_seeds()
    ours = Runner(company.root)
    return ours, ours.beside(folder / "released", unpack_release(folder / "release", version))


def middle_night(company: Company, ours: Runner, released: Runner, first_day: int) -> tuple[Timing, ...]:
    days = count(first_day)

    def night() -> tuple[Timing, Timing]:
        company.write_days([next(days)])
        return ours.time("run"), released.time("run")

    return middle_round(night)


def many_calls(folder: Path) -> None:
    company = Company(folder / "ours", customers=20, offices=8, calls_a_day=CALLS_A_DAY)
    ours, released = with_release(company, folder, "1.2.0")
    company.write_days(range(150))
    cold, released_cold, bare = middle_round(lambda: (ours.cold(), released.cold(), bare_query(company.root)))
    report("Cold, 50 million calls", cold, {"release 1.2.0": released_cold, "the bare query": bare})
    night, released_night = middle_night(company, ours, released, first_day=150)
    report("A night on 50 million calls", night, {"release 1.2.0": released_night})
    company.add_cic("0777")
    report("A run after a new CIC is added", ours.time("run"), {"that night": night})


def ten_million_calls(folder: Path) -> None:
    plain, local = (Company(folder / name, 20, 8, CALLS_A_DAY) for name in ("plain", "local"))
    for company in (plain, local):
        company.write_seeds()
        company.write_days(range(30))
    local.write_local_seeds(prefixes=50_000)
    with_areas, without = middle_round(lambda: (Runner(local.root).cold(), Runner(plain.root).cold()))
    report("Cold, 10 million calls", without, {"the bare query": bare_query(plain.root)})
    report("The same with 50,000 local prefixes", with_areas, {"without them": without})
    local.write_days(range(30), quoted_and_cut=True)
    quoted = Runner(local.root).cold()
    report("That again, every value quoted and each last line cut", quoted, {"plain files": with_areas})


def on_spark(folder: Path) -> None:
    """The difference between the two sizes is the cost of the calls, and the rest is fixed."""
    company, runner = Company(folder, customers=20, offices=8, calls_a_day=CALLS_A_DAY), Runner(folder)
    company.write_seeds()
    for size, days in (("333,000", 1), ("10 million", 30)):
        company.write_days(range(days))
        report(f"Cold on Spark, {size} calls", runner.cold("--target", "spark"), {"DuckDB": runner.cold()})


def wide_company(folder: Path) -> None:
    company = Company(folder / "ours", customers=300, offices=50, calls_a_day=30_000)
    ours, released = with_release(company, folder, "1.1.0")
    company.write_days(range(362))
    report("Cold, 300 customers at 50 offices, a year", ours.cold(), {"release 1.1.0": released.cold()})
    night, released_night = middle_night(company, ours, released, first_day=362)
    report("A night on that year", night, {"release 1.1.0": released_night})
    time_copies(company.root)


def archiving(folder: Path) -> None:
    company = Company(folder / "ours", customers=300, offices=50, calls_a_day=30_000)
    ours, released = with_release(company, folder, "1.2.0")
    company.write_days(range(731))
    for measure, command in (("Reading and closing 24 of its months", "close"), ("Archiving them", "archive")):
        timings = [runner.time(command, "2015-12", "--yes") for runner in (ours, released)]
        report(measure, timings[0], {"release 1.2.0": timings[1]})


def saved_forms(folder: Path) -> None:
    Company(folder / "plain", customers=20, offices=8, calls_a_day=CALLS_A_DAY).write_days(range(2))
    for form, ratio in time_saved_forms(folder / "plain", folder / "saved").items():
        print(f"| Reading alone: {form} | | {ratio:.1f} x plain CSV | |", flush=True)


def formats(folder: Path) -> None:
    for line in format_lines(folder, calls=1_000_000):
        print(line, flush=True)


def small_files(folder: Path) -> None:
    for line in small_file_lines(folder, files=50_000):
        print(line, flush=True)


def main() -> None:
    # The last three do work in this process, whose memory would count toward the peak of any run after them.
    parts = {
        "history": many_calls,
        "local": ten_million_calls,
        "spark": on_spark,
        "archive": archiving,
        "files": small_files,
        "wide": wide_company,
        "formats": formats,
        "forms": saved_forms,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, nargs="+", default=parts)
    names = parser.parse_args().only
    print("| Run | Time | Ratio | Peak memory |\n|---|---|---|---|")
    for name in names:
        with tempfile.TemporaryDirectory(prefix="access-rating-bench-") as folder:
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
