"""Lays the sample's calls out as files: one for each quarter, and the Asterisk feed."""

from collections import defaultdict
from pathlib import Path

from tools.sample import asterisk
from tools.sample.calls import Call, calls_of_month
from tools.sample.flaws import with_flaws
from tools.sample.traffic import read_streams

SEED = 2011


def call_files(company: Path, seed: int = SEED) -> dict[str, str]:
    """The text of each file, by its path under cdrs/."""
    quarters: dict[str, list[Call]] = defaultdict(list)
    for stream in read_streams(company):
        for month in stream.months:
            quarters[f"{month.year}-q{(month.month + 2) // 3}"].extend(calls_of_month(stream, month, seed))
    files = {
        f"switch/{quarter}.csv": _standard_file(with_flaws(quarter, sorted(calls)))
        for quarter, calls in sorted(quarters.items())
    }
    return files | {"asterisk/Master.csv": asterisk.log(seed), "asterisk/feed.yml": asterisk.FEED}


def _standard_file(calls: list[Call]) -> str:
    return "".join(",".join(row) + "\n" for row in [Call._fields, *calls])
