"""Warns of an end office whose time zone has no daylight time, though the office probably does."""

import re
from collections.abc import Iterator

from access_rating.errors import first_few
from access_rating.intake.seeds.reading import Readings, WrittenSeed

_ZONE_MEANT = {
    "EST": "America/New_York",
    "MST": "America/Denver",
    "Etc/GMT+5": "America/New_York",
    "Etc/GMT+6": "America/Chicago",
    "Etc/GMT+7": "America/Denver",
    "Etc/GMT+8": "America/Los_Angeles",
    "Etc/GMT+9": "America/Anchorage",
}
_FIXED_OFFSET = re.compile(r"EST|MST|Etc/.*|GMT.*|Greenwich|UCT|UTC|Universal|Zulu")


def fixed_zone_warnings(offices: WrittenSeed, readings: Readings) -> list[str]:
    return first_few(list(_warnings(offices, readings)))


def _warnings(offices: WrittenSeed, readings: Readings) -> Iterator[str]:
    assert offices.file
    for row, office in readings.rows(offices):
        zone = office["time_zone"] or ""
        if _FIXED_OFFSET.fullmatch(zone):
            meant = _ZONE_MEANT.get(zone, "the office's own zone, such as America/New_York")
            yield (
                f"{offices.file.file_name}, row {row.line}: the time zone {zone} has no daylight time, so a call near "
                f"midnight may fall on the wrong day. Use {'America/Phoenix' if office['state'] == 'AZ' else meant}"
            )
