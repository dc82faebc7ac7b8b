"""Gives the example something to compare with: rates that step down to zero, and another system's bill."""

import csv
from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from access_rating.example.timeline import MONTHS, Timeline
from access_rating.storage.database import Connection, exact_path, literal

_SHARE_FROM_MONTH = {6: Decimal("0.75"), 12: Decimal("0.5"), 18: Decimal("0.25"), MONTHS: Decimal(0)}
_SERIES = itemgetter("tariff_id", "service", "element", "rate_basis", "customer_id")

_Rate = dict[str, str]


def add_comparisons(root: Path, timeline: Timeline, connection: Connection) -> None:
    """The seeds must be written, and the connection must hold the generated calls."""
    _write_rates_to_zero(root, timeline)
    for seed in ("rates", "customer_factors", "company_factors", "end_offices", "facilities"):
        path = exact_path(root / "seeds" / f"{seed}.csv")
        connection.execute(f"create temporary view {seed} as from read_csv({path}, header = true)")
    connection.execute(f"set variable billed_month = date '{timeline.month(MONTHS)}'")
    connection.execute(Path(__file__).with_name("other_bills.sql").read_text(encoding="utf-8"))
    connection.execute(f"copy (from other_bills order by all) to {literal(root / 'seeds' / 'other_bills.csv')}")


def _write_rates_to_zero(root: Path, timeline: Timeline) -> None:
    with (root / "seeds" / "rates.csv").open(encoding="utf-8", newline="") as file:
        rates = sorted(csv.DictReader(file), key=lambda rate: (_SERIES(rate), rate["effective_date"]))
    steps = {str(timeline.month(number)): share for number, share in _SHARE_FROM_MONTH.items()}
    target = root / "scenarios" / "rates_to_zero" / "rates.csv"
    target.parent.mkdir(parents=True, exist_ok=True)
    with target.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rates[0]), lineterminator="\n")
        writer.writeheader()
        for _, series in groupby(rates, _SERIES):
            writer.writerows(_stepped(list(series), steps))


def _stepped(series: list[_Rate], steps: dict[str, Decimal]) -> Iterator[_Rate]:
    """A row for each day on which the series or the step changes. ISO dates sort as text."""
    if series[0]["service"] == "facility" or not any(Decimal(rate["rate"]) for rate in series):
        yield from series
        return
    for day in sorted({*steps, *(rate["effective_date"] for rate in series)}):
        begun = [rate for rate in series if rate["effective_date"] <= day]
        if begun and day <= (begun[-1]["end_date"] or day):
            share = min((share for start, share in steps.items() if start <= day), default=Decimal(1))
            yield begun[-1] | {"effective_date": day, "rate": f"{(Decimal(begun[-1]['rate']) * share).normalize():f}"}
