"""Recognises a switch's file that lacks its feed.yml, and writes out the one it needs."""

import re
from pathlib import PurePosixPath

from access_rating.intake.calls.field_names import ASTERISK_DISPOSITIONS, SWITCH_LAYOUTS
from access_rating.intake.tables.sheets import Sheet
from access_rating.intake.tables.splitting import Row, fit

_EMI_RECORD = re.compile(r"11\d{10}.{55,}")
_TIME = re.compile(r"\s*\d+[-/.]\w+[-/.]\d+[ T]+\d+:\d\d.*")


def suggest_feed(sheets: list[Sheet], label: str) -> str | None:
    name = likely_format(sheets)
    if name is None:
        return None
    lines = [f"format: {name}", "end_office: YOUR_OFFICE   # as in seeds/end_offices.csv"]
    if name in SWITCH_LAYOUTS:
        route = f'{{field: {SWITCH_LAYOUTS[name].trunk_field}, match: "*", cic: "0000", direction: terminating}}'
        lines += ["routes:                   # one for each carrier's trunk; the first match wins", f"  - {route}"]
    feed_file = PurePosixPath(label).with_name("feed.yml")
    return "\n".join(
        [f"{label}: it looks like a file of the format {name}. It needs {feed_file}, like this:", "", *lines]
    )


def likely_format(sheets: list[Sheet]) -> str | None:
    return next((name for sheet in sheets for row in sheet.head if (name := _format_of(row))), None)


def _format_of(row: Row) -> str | None:
    for name, layout in SWITCH_LAYOUTS.items():
        if cells := fit(row.cells, layout.widths):
            values = dict(zip(layout.fields_by_width[len(cells)], cells, strict=True))
            disposition = values.get("disposition", "answered").strip().lower().replace(" ", "_")
            has_numbers = values["billsec"].strip().isdigit() and values["duration"].strip().isdigit()
            if (
                has_numbers
                and disposition in ASTERISK_DISPOSITIONS
                and _TIME.match(values[layout.standard["start_time"]])
            ):
                return name
    return "emi" if len(row.cells) == 1 and _EMI_RECORD.match(row.text) and not set(row.text) & set(",;\t|") else None
