"""An address that is spread over several columns."""

import re
from collections.abc import Sequence

from access_rating.intake.tables.cell_faults import FAULT_OF_CELL
from access_rating.intake.tables.headers import name_key

_HEADINGS = {
    "line 2": "(address|addr|street)(line)?2|line2",
    "line 3": "(address|addr|street)(line)?3|line3",
    "city": "city|town|citystate(zip(code)?)?",
    "state": "state|st|province|stateprovince",
    "zip": "zip(code|4)?|post(al)?code|zippostal(code)?",
    "country": "country",
}


def address_parts(header: Sequence[str]) -> dict[str, int]:
    """The place of each part that a header has."""
    places = {}
    for part, pattern in _HEADINGS.items():
        found = (at for at, cell in enumerate(header) if re.fullmatch(f"(billing|mailing)?({pattern})", name_key(cell)))
        if (at := next(found, None)) is not None:
            places[part] = at
    return places


def whole_address(address: str, cells: Sequence[str], places: dict[str, int]) -> str:
    line_2, line_3, city, state, code, country = parts = [
        cells[places[part]].strip() if part in places else "" for part in _HEADINGS
    ]
    for part in (address.strip(), *parts):
        if part in FAULT_OF_CELL:  # Alone, it will be refused.
            return part
    # A spreadsheet takes the ZIP code 03301 for a number.
    if (digits := re.fullmatch(r"(\d{3,5})(\.0)?", code)) and name_key(country) in ("", "us", "usa", "unitedstates"):
        code = digits[1].zfill(5)
    town = ", ".join(filter(None, (city, f"{state} {code}".strip())))
    is_repeated = bool(state or code) and _words(town) <= _words(address)
    return "\n".join(filter(None, (address.strip(), line_2, line_3, "" if is_repeated else town, country)))


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.casefold()))
