"""A workspace's optional settings.yml."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

import yaml

from access_rating.errors import InputError
from access_rating.workspace import Workspace

FILE_NAME = "settings.yml"

TEMPLATE = """\
# Every setting is optional. These are the defaults.

# When corrections to closed months are billed: monthly, or quarterly (in March, June, September and December).
post_adjustments: monthly

# Fail the run if more than this percentage of any call file's records is rejected.
max_rejected_pct: 100

# Warn when the newest call is more than this many days old.
stale_after_days: 3

# What DuckDB may hold before it spills to .work/. The whole process takes up to about half a gigabyte more.
memory_limit: 2GB
"""


@dataclass(frozen=True)
class Settings:
    post_adjustments: str
    max_rejected_pct: float
    stale_after_days: float
    memory_limit: str


def _is_number(value: object, most: float) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value <= most


_RULES: dict[str, tuple[Callable[[Any], object], str]] = {
    "post_adjustments": (lambda value: value in ("monthly", "quarterly"), "monthly or quarterly"),
    "max_rejected_pct": (lambda value: _is_number(value, 100), "a number from 0 to 100"),
    "stale_after_days": (lambda value: _is_number(value, float("inf")), "a number of days"),
    "memory_limit": (
        lambda value: re.fullmatch(r"[1-9]\d*(\.\d+)? ?[MG]i?B", str(value), re.IGNORECASE),
        "a size such as 500MB or 2GB",
    ),
}


def read_settings(workspace: Workspace) -> Settings:
    path = workspace.root / FILE_NAME
    try:
        chosen = (yaml.safe_load(path.read_bytes()) if path.exists() else None) or {}
    except yaml.YAMLError as error:
        raise InputError(f"{FILE_NAME} cannot be read: {error}") from error
    if not isinstance(chosen, dict):
        raise InputError(f"{FILE_NAME} must hold lines of `name: value`")
    for name, value in chosen.items():
        if name not in _RULES:
            meant = get_close_matches(str(name), _RULES, n=1) or _RULES
            raise InputError(f'{FILE_NAME}: unknown setting "{name}". Did you mean {" or ".join(meant)}?')
        is_valid, expected = _RULES[name]
        if not is_valid(value):
            raise InputError(f'{FILE_NAME}: {name} is "{value}", and must be {expected}')
    return Settings(**(yaml.safe_load(TEMPLATE) | chosen))
