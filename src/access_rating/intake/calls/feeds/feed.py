"""A folder's feed.yml: what its call files cannot say for themselves."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import xxhash

from access_rating.intake.values.forms import DateOrder, DecimalMark, DurationUnit

# Each field, and the globs of which its value must match one.
Conditions = dict[str, tuple[str, ...]]

ROUTED_COLUMNS = ("cic", "direction", "end_office", "routing", "end_user_ip")


@dataclass(frozen=True)
class Route:
    __pydantic_config__ = {"extra": "forbid"}  # noqa: RUF012

    field: str | None = None
    match: tuple[str, ...] | None = None
    when: Conditions | None = None
    cic: str | None = None
    direction: str | None = None
    end_office: str | None = None
    routing: Literal["tandem", "direct"] | None = None
    end_user_ip: bool | None = None
    unbillable: str | None = None

    @property
    def conditions(self) -> Conditions:
        return (self.when or {}) | ({self.field: self.match or ()} if self.field else {})

    def text_of(self, column: str) -> str | None:
        value: str | bool | None = getattr(self, column)
        return str(value).lower() if isinstance(value, bool) else value or None


@dataclass(frozen=True)
class Numbers:
    __pydantic_config__ = {"extra": "forbid"}  # noqa: RUF012

    strip_prefixes: tuple[str, ...] = ()
    home_area_code: str | None = None
    withheld: tuple[str, ...] = ()


@dataclass(frozen=True)
class Feed:
    """A column mapped to None is one that the file does not have, whatever its headers are like."""

    __pydantic_config__ = {"extra": "forbid"}  # noqa: RUF012

    format: Literal["standard", "xml", "asterisk", "asterisk_custom", "freeswitch", "emi"] = "standard"
    end_office: str | None = None
    time_zone: str | None = None
    date_order: DateOrder = "mdy"
    decimal_mark: DecimalMark | None = None
    time_format: str | None = None
    duration_unit: DurationUnit | None = None
    fields: dict[int, str] = field(default_factory=dict)
    record: str | None = None
    only: Conditions = field(default_factory=dict)
    columns: dict[str, tuple[str, ...] | None] = field(default_factory=dict)
    numbers: Numbers = Numbers()
    routes: tuple[Route, ...] = ()
    both_ends: bool = False
    direction_codes: dict[str, str] = field(default_factory=dict)

    @cached_property
    def fingerprint(self) -> str:
        return xxhash.xxh3_128_hexdigest(ascii(self).encode())

    @cached_property
    def routed_fields(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for route in self.routes for name in route.conditions))

    @cached_property
    def routes_give_office(self) -> bool:
        return bool(self.routes) and all(route.end_office or route.unbillable for route in self.routes)
