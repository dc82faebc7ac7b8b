"""Reads traffic.csv: how many minutes each carrier exchanges with each office, and of what kind."""

import csv
from dataclasses import dataclass
from datetime import date
from pathlib import Path


@dataclass(frozen=True)
class Stream:
    """One carrier's monthly traffic at one office, in one direction. Shares run from 0 to 1."""

    cic: str
    end_office: str
    state: str
    direction: str
    months: tuple[date, ...]
    minutes: int
    interstate_share: float  # of the minutes that have a place
    unidentified_share: float
    toll_free_share: float
    ip_share: float
    routing: str


def read_streams(company: Path) -> list[Stream]:
    states = {office["end_office"]: office["state"] for office in _rows(company / "end_offices.csv")}
    return [
        Stream(
            cic=row["cic"],
            end_office=row["end_office"],
            state=states[row["end_office"]],
            direction=row["direction"],
            months=_months(row["first_month"], row["last_month"]),
            minutes=int(row["minutes"]),
            interstate_share=int(row["interstate_pct"]) / 100,
            unidentified_share=int(row["unidentified_pct"]) / 100,
            toll_free_share=int(row["toll_free_pct"]) / 100,
            ip_share=int(row["ip_pct"]) / 100,
            routing=row["routing"],
        )
        for row in _rows(Path(__file__).with_name("traffic.csv"))
    ]


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def _months(first: str, last: str) -> tuple[date, ...]:
    years = range(int(first[:4]), int(last[:4]) + 1)
    months = (date(year, month, 1) for year in years for month in range(1, 13))
    return tuple(month for month in months if first <= f"{month:%Y-%m}" <= last)
