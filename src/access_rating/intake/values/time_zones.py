"""Checks and spells the names of time zones."""

from functools import cache
from importlib.resources import files


@cache
def _names() -> dict[str, str]:
    # zoneinfo.available_timezones() gives the same list, but opens every zone's file to do so.
    names = files("tzdata").joinpath("zones").read_text(encoding="utf-8").split()
    return {name.lower(): name for name in names if name != "Factory"}


def spell_time_zone(text: str) -> str | None:
    """The zone's name as the time zone database spells it, or None if there is no such zone."""
    return _names().get(text.strip().lower().replace(" ", "_"))
