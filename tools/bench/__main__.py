"""Prints the table of docs/performance.md. It needs about 10 GB of free disk."""

import argparse
import tempfile
from pathlib import Path

from tools.bench.forms import time_saved_forms
from tools.bench.timing import Timing, time_against_bare_query, time_run
from tools.bench.workspaces import Company

CALLS_A_DAY = 333_000


def report(measure: str, timing: Timing, base_seconds: float = 0, against: str = "") -> None:
    ratio = f"{timing.seconds / base_seconds:.1f} x {against} ({base_seconds:.1f} s)" if against else ""
    print(f"| {measure} | {timing.seconds:.1f} s | {ratio} | {timing.peak_gb:.1f} GB |", flush=True)


def long_history(root: Path) -> None:
    company = Company(root, customers=20, offices=8, calls_a_day=CALLS_A_DAY)
    company.write_seeds()

    company.write_days(range(15))
    time_run(root, cold=True)
    company.write_days([15])
    short_night = time_run(root, cold=False)
    report("One new day on 5 million calls", short_night)

    company.write_days(range(16, 30))
    report("Cold, 10 million calls", *time_against_bare_query(root), "the bare query")

    company.write_days(range(30, 150))
    report("Cold, 50 million calls", *time_against_bare_query(root), "the bare query")
    company.write_days([150])
    report("One new day on 50 million calls", time_run(root, cold=False), short_night.seconds, "the day on 5 million")

    (root / "settings.yml").write_text("memory_limit: 500MB\n", encoding="utf-8")
    report("Cold, 50 million calls, `memory_limit: 500MB`", time_run(root, cold=True))


def wide_company(root: Path) -> None:
    company = Company(root, customers=300, offices=50, calls_a_day=30_000)
    company.write_seeds()
    company.write_days(range(91))
    quarter = time_run(root, cold=True)
    report("Cold, 300 customers at 50 offices, a quarter", quarter)
    company.write_days(range(91, 364))
    report("The same, four quarters", time_run(root, cold=True), quarter.seconds, "the quarter")
    company.write_days([364])
    report("One new day on those four", time_run(root, cold=False))


def saved_forms(root: Path) -> None:
    Company(root / "plain", customers=20, offices=8, calls_a_day=CALLS_A_DAY).write_days(range(2))
    for form, ratio in time_saved_forms(root / "plain", root / "saved").items():
        print(f"| Reading alone: {form} | | {ratio:.1f} x plain CSV | |", flush=True)


def main() -> None:
    # The last runs in this process, whose memory would count toward the peak of any run after it.
    parts = {"history": long_history, "wide": wide_company, "forms": saved_forms}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts)
    only = parser.parse_args().only
    print("| Run | Time | Ratio | Peak memory |\n|---|---|---|---|")
    for name in [only] if only else parts:
        with tempfile.TemporaryDirectory(prefix="access-rating-bench-") as folder:
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
