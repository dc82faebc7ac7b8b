"""Refreshes a workspace's area codes from NANPA's report."""

import csv
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from access_rating.errors import InputError
from access_rating.intake.seeds.declared import file_of, workspace_files
from access_rating.intake.tables.headers import ExpectedColumns, excerpt, find_table, nearest
from access_rating.intake.tables.sheets import open_sheets
from access_rating.intake.tables.splitting import Row
from access_rating.project import PROJECT_DIR

_REPORT_COLUMNS = ("NPA_ID", "USE", "LOCATION", "COUNTRY", "IN_SERVICE")
_SEED_COLUMNS = ("area_code", "state", "country")
_SHIPPED_FILE = PROJECT_DIR / "seeds" / "numbering" / "area_codes.csv"
_POSTAL_CODES = {"CNMI": "MP", "USVI": "VI", "PUERTO RICO": "PR", "GUAM": "GU", "AMERICAN SAMOA": "AS"}
# Codes are hardly ever withdrawn, so a report that lacks this share of them is cut short or filtered.
_MOST_REMOVED_SHARE = 0.1


class Place(NamedTuple):
    state: str
    country: str


@dataclass(frozen=True)
class AreaCodeChanges:
    """`added`, `changed` and `removed` are area codes, against the table that was in use."""

    path: Path
    total: int
    added: tuple[str, ...]
    changed: tuple[str, ...]
    removed: tuple[str, ...]


def refresh_area_codes(root: Path, report: Path) -> AreaCodeChanges:
    new = read_report(report)
    shipped = _read_seed(_SHIPPED_FILE, "shipped:area_codes.csv")
    if len(missing := shipped.keys() - new.keys()) > len(shipped) * _MOST_REMOVED_SHARE:
        raise InputError(f"{report}: the report is incomplete: it lacks {len(missing)} area codes that are in service")

    files = workspace_files(root)
    name = file_of("area_codes", files)
    try:
        old = _read_seed(files[name], name) if name else shipped
    except InputError:  # A refresh is the way to mend a damaged table.
        old = {}
    path = files[name] if name else root / "seeds" / "area_codes.csv"
    if path.suffix.lower() == ".xlsx":
        raise InputError(f"{name}: a workbook cannot be refreshed. Move it out of seeds/, and try again")
    write_area_codes(path, new)
    return AreaCodeChanges(
        path=path,
        total=len(new),
        added=tuple(sorted(new.keys() - old.keys())),
        changed=tuple(sorted(code for code in new.keys() & old.keys() if new[code] != old[code])),
        removed=tuple(sorted(old.keys() - new.keys())),
    )


def read_report(report: Path) -> dict[str, Place]:
    """The geographic codes that are in service."""
    places = {}
    for row, (code, use, location, country, in_service) in _rows(report, str(report), _REPORT_COLUMNS):
        if use != "G" or in_service not in ("Y", "YES"):
            continue
        state = _POSTAL_CODES.get(location, location) if country == "US" else ""
        if not re.fullmatch("[2-9][0-9][0-9]", code) or not country or (country == "US" and len(state) != 2):
            raise InputError(
                f"{report}, row {row.line}: the area code or its place is unreadable [{excerpt(row.text)}]"
            )
        places[code] = Place(state, re.sub(r"\.(?=\S)", ". ", country))
    return places


def write_area_codes(path: Path, places: dict[str, Place]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.draft")  # Hidden, so never taken for a seed.
    try:
        with draft.open("w", encoding="utf-8", newline="") as stream:
            writer = csv.writer(stream, lineterminator="\n")
            writer.writerow(_SEED_COLUMNS)
            writer.writerows((code, *place) for code, place in sorted(places.items()))
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _read_seed(path: Path, label: str) -> dict[str, Place]:
    return {code: Place(state, country) for _, (code, state, country) in _rows(path, label, _SEED_COLUMNS)}


def _rows(path: Path, label: str, columns: tuple[str, ...]) -> Iterator[tuple[Row, list[str]]]:
    with open_sheets(path, label) as sheets:
        try:
            table = find_table(sheets, ExpectedColumns({name: name for name in columns}, columns, nearest), label)
        except InputError as error:
            raise InputError(f"{error}\nIt should be NANPA's area code report, npa_report.csv") from error
        if table is None:
            raise InputError(f"{label}: the file is empty. It should be NANPA's area code report, npa_report.csv")
        for row in table.rows():
            if row.fault:
                raise InputError(f"{label}, row {row.line}: {row.fault} [{excerpt(row.text)}]")
            yield row, [row.cells[table.positions[name]].strip().upper() for name in columns]
