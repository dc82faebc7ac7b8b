"""Saves a clean CSV file again in the ways that people and spreadsheets do. None changes what it says."""

import csv
import gzip
import io
import re
import tempfile
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, timezone
from decimal import Decimal
from pathlib import Path

import duckdb
import openpyxl

from access_rating.intake.seeds.declared import declared_tables

# What each column holds, by its name.
KINDS = {column.name: column.form for table in declared_tables() for column in table.columns} | {
    "start_time": "time",
    "duration_seconds": "duration",
    "direction": "service",
    "calling_number": "phone",
    "called_number": "phone",
    "charge_number": "phone",
    "end_user_ip": "boolean",
    "routing": "word",
}
NUMBERS = ("number", "percent", "money", "duration")


@dataclass(frozen=True)
class SavedForm:
    """`save` takes the clean file's rows, header first, and gives the new file's bytes."""

    name: str
    save: Callable[[list[list[str]]], bytes]
    suffix: str = ".csv"
    suits_seeds: bool = True


def resave(path, form):
    """Replaces a clean CSV file, a seed or standard calls, with that form of it. Returns the new path."""
    with path.open(encoding="utf-8", newline="") as stream:
        rows = list(csv.reader(stream))
    path.unlink()
    saved = path.with_suffix(form.suffix)
    saved.write_bytes(form.save(rows))
    return saved


def as_text(rows, delimiter=",", newline="\n", quoting=csv.QUOTE_MINIMAL):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=newline, quoting=quoting).writerows(rows)
    return text.getvalue()


def as_bytes(rows, **dialect):
    return as_text(rows, **dialect).encode()


_LEFT_ALONE = ("", "0000-00-00 00:00:00")  # The sample has one unreadable time.


def respelt(rows, kinds, spell):
    """The rows with each filled value of those kinds spelt anew."""
    chosen = [KINDS.get(name) in kinds for name in rows[0]]
    return [rows[0]] + [
        [
            spell(value) if value not in _LEFT_ALONE and is_chosen else value
            for value, is_chosen in zip(row, chosen, strict=True)
        ]
        for row in rows[1:]
    ]


def value_form(name, kinds, spell):
    return SavedForm(name, lambda rows: as_bytes(respelt(rows, kinds, spell)))


def date_form(name, day, clock=lambda moment: f" {moment:%H:%M:%S}"):
    def spell(value):
        if len(value) == len("2014-07-01"):
            return day(date.fromisoformat(value))
        moment = datetime.fromisoformat(value)
        return value if moment.tzinfo else day(moment) + clock(moment)

    return value_form(name, ("date", "time"), spell)


def instant_form(name, spell):
    """Only a time that names an instant can be written with another offset."""

    def spell_instant(value):
        moment = datetime.fromisoformat(value)
        return spell(moment) if moment.tzinfo else value

    return value_form(name, ("time",), spell_instant)


def phone_form(name, template):
    return value_form(name, ("phone",), lambda value: re.sub(r"^([2-9]\d\d)(\d{3})(\d{4})$", template, value))


def twelve_hour_clock(moment):
    seconds = f":{moment:%S}" if moment.second else ""
    return f" {moment.hour % 12 or 12}:{moment:%M}{seconds} {'AM' if moment.hour < 12 else 'PM'}"


def clock_duration(value):
    if not value.isdigit():
        return value
    return f"{int(value) // 3600}:{int(value) // 60 % 60:02}:{int(value) % 60:02}"


def with_decimal_commas(rows):
    return as_bytes(respelt(rows, NUMBERS, lambda value: value.replace(".", ",")), delimiter=";")


def as_workbook(rows):
    def typed(name, value):
        kind = KINDS.get(name)
        if kind == "date" or (kind == "time" and len(value) == len("2014-07-01 13:05:00")):
            return datetime.fromisoformat(value)
        if kind == "boolean":
            return value == "true"
        if kind in (*NUMBERS, "cic") or (kind == "phone" and re.fullmatch(r"[1-9]\d{9,10}", value)):
            return float(Decimal(value) / 100) if kind == "percent" else float(value)
        return value

    book = openpyxl.Workbook()
    book.active.title = "Notes"
    book.active.append(["Prepared for the billing office"])
    sheet = book.create_sheet("Data")
    sheet.append(rows[0])
    for line, row in enumerate(rows[1:], 2):
        for column, (name, value) in enumerate(zip(rows[0], row, strict=True), 1):
            cell = sheet.cell(line, column, typed(name, value) if value else None)
            if KINDS.get(name) == "percent":
                cell.number_format = "0.00%"
    saved = io.BytesIO()
    book.save(saved)
    return _without_the_clock(saved)


def _without_the_clock(saved):
    """The same bytes on every run, so that a test that damages them always does the same damage."""
    steady = io.BytesIO()
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(steady, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name == "docProps/core.xml":
                content = re.sub(rb"\d{4}-[\d-]+T[\d:]+Z", b"2014-07-01T00:00:00Z", content)
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return steady.getvalue()


def as_parquet(rows):
    with tempfile.TemporaryDirectory() as folder, duckdb.connect() as connection:
        Path(folder, "clean.csv").write_bytes(as_bytes(rows))
        connection.read_csv(f"{folder}/clean.csv", all_varchar=True, header=True).write_parquet(f"{folder}/saved")
        return Path(folder, "saved").read_bytes()


def as_gzip(rows):
    return gzip.compress(as_bytes(rows), mtime=0)


SAVED_FORMS = [
    SavedForm("byte_order_mark", lambda rows: as_text(rows).encode("utf-8-sig")),
    SavedForm("utf_16", lambda rows: as_text(rows, "\t", "\r\n").encode("utf-16")),
    SavedForm("utf_16_without_mark", lambda rows: as_text(rows).encode("utf-16-be")),
    SavedForm("windows_1252", lambda rows: ("Relevé – privé\n" + as_text(rows)).encode("cp1252")),  # noqa: RUF001
    SavedForm("crlf", lambda rows: as_bytes(rows, newline="\r\n")),
    SavedForm("cr", lambda rows: as_bytes(rows, newline="\r")),
    SavedForm("no_last_newline", lambda rows: as_bytes(rows).rstrip(b"\n")),
    SavedForm("all_quoted", lambda rows: as_bytes(rows, quoting=csv.QUOTE_ALL)),
    SavedForm("semicolons_and_decimal_commas", with_decimal_commas),
    SavedForm("tabs", lambda rows: as_bytes(rows, delimiter="\t")),
    SavedForm("pipes", lambda rows: as_bytes(rows, delimiter="|")),
    SavedForm("sep_line", lambda rows: b"sep=;\n" + with_decimal_commas(rows)),
    SavedForm("title", lambda rows: as_bytes([["Access billing, July 2014"], [], *rows])),
    SavedForm("empty_rows", lambda rows: as_bytes([each for row in rows for each in (row, [], [""] * len(row))])),
    SavedForm("extra_column", lambda rows: as_bytes([["remarks", *rows[0]], *(['a, "b"\nc', *r] for r in rows[1:])])),
    SavedForm("empty_columns", lambda rows: as_bytes([["", *row, "", ""] for row in rows])),
    SavedForm("reordered_columns", lambda rows: as_bytes([row[::-1] for row in rows])),
    SavedForm("title_case_headers", lambda rows: as_bytes([[h.replace("_", " ").title() for h in rows[0]], *rows[1:]])),
    SavedForm("spaces_around", lambda rows: as_bytes([[f" {value} " for value in row] for row in rows])),
    SavedForm("joined_end_to_end", lambda rows: as_bytes([*rows[:2], rows[0], *rows[2:]])),
    value_form("title_case_words", ("word", "service", "boolean", "state"), lambda v: v.replace("_", " ").title()),
    value_form("lower_case_zones", ("time_zone",), str.lower),
    value_form("t_and_orig", ("service",), lambda v: {"terminating": "T", "originating": "orig"}.get(v, v)),
    value_form("yes_and_no", ("boolean",), {"true": "Yes", "false": "No"}.get),
    date_form("american_dates", lambda day: f"{day.month}/{day.day}/{day.year}", twelve_hour_clock),
    date_form("year_first_slashes", lambda day: f"{day.year}/{day.month}/{day.day}"),
    date_form("month_names", lambda day: f"{day:%d-%b-%Y}"),
    date_form("iso_with_t", lambda day: f"{day:%Y-%m-%d}", lambda moment: f"T{moment:%H:%M:%S}"),
    instant_form("iso_with_offset", lambda moment: moment.astimezone(timezone(timedelta(hours=-5))).isoformat()),
    instant_form("unix_seconds", lambda moment: str(int(moment.astimezone(UTC).timestamp()))),
    value_form("thousands_commas", NUMBERS, lambda value: f"{Decimal(value):,f}"),
    value_form("whole_numbers_with_point", (*NUMBERS, "cic"), lambda value: value if "." in value else f"{value}.0"),
    value_form("clock_durations", ("duration",), clock_duration),
    value_form("percent_signs", ("percent",), lambda value: f"{value}%"),
    value_form("dollar_signs", ("money",), lambda value: f"${value}"),
    value_form("cic_without_zero", ("cic",), lambda value: value.lstrip("0") or "0"),
    phone_form("phones_with_punctuation", r"(\1) \2-\3"),
    phone_form("phones_with_plus_one", r"+1\1\2\3"),
    phone_form("phones_with_point", r"\1\2\3.0"),
    SavedForm("xlsx", as_workbook, ".xlsx"),
    SavedForm("gzip", as_gzip, ".csv.gz", suits_seeds=False),
    SavedForm("parquet", as_parquet, ".parquet", suits_seeds=False),
]
SEED_FORMS = [form for form in SAVED_FORMS if form.suits_seeds]
