"""Looks at a file that cannot be read, and writes out a feed.yml to start from."""

import json
import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple

from access_rating.errors import InputError
from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.calls.formats.emi import is_emi_record
from access_rating.intake.calls.formats.interface import Examples, Source
from access_rating.intake.calls.formats.parquet import parquet_examples
from access_rating.intake.calls.formats.registry import FORMATS
from access_rating.intake.calls.formats.sheet_fields import examples_of
from access_rating.intake.calls.formats.switch_logs import SwitchLog
from access_rating.intake.calls.formats.xml import xml_examples
from access_rating.intake.tables.decoding import Container, read_lines
from access_rating.intake.tables.headers import name_key
from access_rating.intake.tables.rows import Sheet
from access_rating.intake.tables.sheets import open_sheets
from access_rating.intake.tables.splitting import Row
from access_rating.intake.tables.xml_records import likely_record

_OFFICE = "end_office: YOUR_OFFICE   # as in seeds/end_offices.csv"
_ROUTES = "routes:                   # one for each carrier's trunk; the first match wins"
_UNKNOWN = "YOUR_FIELD"
_CLOCK = r"\d{1,2}:\d\d.*"
_DATE = r"\d+[-/.]\w+[-/.]\d+"
_TIME = rf"{_DATE}[ T,]+{_CLOCK}|{_CLOCK} {_DATE}|1\d{{9}}(\d{{3}})?(\.\d+)?|20\d{{12}}(\.\d+)?"
_PHONE_NUMBER = r"\+?1?[-. (]*[2-9]\d\d[-. )]*\d{3}[-. ]*\d{4}"
# Words that switches use in the names of these, likeliest first.
_HINTS = {
    "start_time": ("start", "seize", "origination", "setup", "calldate", "date", "time"),
    "duration_seconds": ("billsec", "duration", "elapsed", "seconds", "secs", "minutes", "mou"),
    "answer_time": ("answer", "connect"),
    "end_time": ("release", "disconnect", "endtime", "stop"),
    "calling_number": ("calling", "callerid", "from", "src", "ani", "anum", "orig"),
    "called_number": ("called", "dialed", "dest", "dst", "dnis", "bnum", "term", "to"),
    "trunk": ("trunkname", "trunk", "carrier", "gateway", "route", "device", "channel"),
}


class Survey(NamedTuple):
    format: str
    fields: Examples
    feed: str


def survey(source: Source) -> Survey:
    """What a file holds, whatever its feed says."""
    source = replace(source, feed=Feed())
    if source.container is Container.PARQUET:
        fields = parquet_examples(source)
        return Survey("standard", fields, _feed(fields, []))
    name = likely_format(source) or "standard"
    if name == "xml":
        record = likely_record(source.path, source.label) or "YOUR_ELEMENT"
        fields = xml_examples(source, record)
        return Survey(name, fields, _feed(fields, ["format: xml", f"record: {_quoted(record)}"]))
    if name != "standard":
        source = replace(source, feed=Feed(name, end_office="any"))  # type: ignore[arg-type]
        needs = FORMATS[name].needs(source.feed)
        needs = replace(needs, required=[each for each in needs.required if each not in ("cic", "direction")])
        with FORMATS[name].open(source, needs) as table:
            return Survey(name, table.examples() if table else {}, _feed_of_format(name))
    with open_sheets(source.path, source.label) as sheets:
        rows = max(sheets, key=_cells_in_a_usual_row).head if sheets else []
    if header := next(filter(_is_header(rows), rows), None):
        fields = examples_of(header.cells, [row for row in rows if row.line > header.line])
        return Survey(name, fields, _feed(fields, []))
    fields = examples_of([], rows)
    positions = ", ".join(f"{position}: field_{position}" for position in fields)
    named = {f"field_{position}": values for position, values in fields.items()}
    return Survey(name, fields, _feed(named, [f"fields: {{{positions}}}"]))


def advice_for_no_header(source: Source, message: str) -> str:
    name = likely_format(source)
    if name is None:
        return f"{message}\nIn a feed.yml beside it, map other headers under columns, or name positions under fields."
    feed_file = PurePosixPath(source.label).with_name("feed.yml")
    needs = f"it looks like a file of the format {name}. It needs {feed_file}, like the one below."
    return f"{source.label}: {needs}\n\n{survey(source).feed}"


def likely_format(source: Source) -> str | None:
    """None for a file that may be standard."""
    if source.container is Container.PARQUET:
        return None
    if source.container is Container.TEXT:
        with suppress(InputError):
            first = next((line for _, line in read_lines(source.path, source.label) if line.strip()), "")
            if re.match(r"\s*<[?!\w]", first):
                return "xml"
    with open_sheets(source.path, source.label) as sheets:
        return next((name for sheet in sheets for row in sheet.head if (name := _format_of(row))), None)


def _format_of(row: Row) -> str | None:
    logs = (name for name, each in FORMATS.items() if isinstance(each, SwitchLog) and each.recognises(row))
    return next(logs, "emi" if is_emi_record(row) else None)


def _cells_in_a_usual_row(sheet: Sheet) -> int:
    return sorted(len(row.cells) for row in sheet.head)[len(sheet.head) // 2] if sheet.head else 0


def _is_header(rows: list[Row]) -> Callable[[Row], bool]:
    usual = Counter(len(row.cells) for row in rows).most_common(1)

    def is_header(row: Row) -> bool:
        names = [cell.strip() for cell in row.cells if cell.strip()]
        return len(names) * 2 > usual[0][0] and not any(name.lstrip("+(")[:1].isdigit() for name in names)

    return is_header


def _feed_of_format(name: str) -> str:
    lines, log = [f"format: {name}", _OFFICE], FORMATS[name]
    if isinstance(log, SwitchLog):
        lines += [*log.usual_settings, _ROUTES, _route(log.trunk_field)]
    return "\n".join(lines)


def _feed(fields: Examples, first_lines: list[str]) -> str:
    own = {name_key(name) for name in fields}
    guesses = _guess_columns(fields)
    lines = [*first_lines, *([] if "endoffice" in own else [_OFFICE])]
    mapped = {name: guess for name, guess in guesses.items() if name != "trunk" and name_key(name) not in own}
    if mapped:
        lines.append("columns:                  # guesses: check each against the fields")
        lines += [f"  {name}: {_listed(guess)}" for name, guess in mapped.items()]
    if guesses["start_time"] and _all_match(r"1\d{12}", fields[guesses["start_time"][0]]):
        lines.append("time_format: unix_milliseconds")
    if not {"cic", "direction"} <= own:
        lines += [_ROUTES, _route(_listed(guesses["trunk"]))]
    return "\n".join(lines)


def _guess_columns(fields: Examples) -> dict[str, list[str]]:
    left = dict(fields)

    def take(column: str, form: str, *, needs_a_hint: bool = False) -> list[str]:
        fitting = [name for name, values in left.items() if _all_match(form, values)]
        hinted = [name for hint in _HINTS[column] for name in fitting if hint in name_key(name)]
        names = (hinted or ([] if needs_a_hint else fitting))[:1]
        for name in names:
            del left[name]
        return names

    guesses = {"start_time": take("start_time", _TIME) or take("start_time", _DATE) + take("start_time", _CLOCK)}
    guesses["duration_seconds"] = take("duration_seconds", r"[\d.,:]+", needs_a_hint=True)
    if not guesses["duration_seconds"]:
        later = {name: take(name, _TIME) for name in ("answer_time", "end_time")}
        guesses = {"start_time": guesses["start_time"], **later} if all(later.values()) else guesses
    for name in ("calling_number", "called_number"):
        guesses[name] = take(name, _PHONE_NUMBER) or take(name, r".*\d.*", needs_a_hint=True)
    trunk = take("trunk", ".*", needs_a_hint=True)
    return guesses | {"trunk": trunk}


def _all_match(form: str, values: list[str]) -> bool:
    """All but a few, since a file may have rows that are not calls."""
    filled = [value.strip() for value in values if value.strip()]
    return sum(bool(re.fullmatch(form, value)) for value in filled) * 3 > len(filled) * 2


def _route(field: str) -> str:
    return f'  - {{field: {field}, match: "*", cic: "0000", direction: terminating}}'


def _listed(names: list[str]) -> str:
    return f"[{', '.join(map(_quoted, names))}]" if len(names) > 1 else _quoted(names[0]) if names else _UNKNOWN


def _quoted(name: str) -> str:
    return name if re.fullmatch(r"\w[\w /@]*", name) and name != "null" else json.dumps(name, ensure_ascii=False)
