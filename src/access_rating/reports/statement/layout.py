"""What a sheet holds, apart from how it is drawn."""

from dataclasses import dataclass, field

from access_rating.storage.database import Row

TEXT = "@"
DOLLARS = "$#,##0.00;-$#,##0.00"
RATE = "$0.00000000"
QUANTITY = "#,##0.0000"
MINUTES = "#,##0.00"
PERCENT = "0.00####%"
MONTH = "mmm yyyy"
DAY = "d mmm yyyy"


@dataclass(frozen=True)
class Column:
    title: str
    key: str
    number_format: str = TEXT
    has_total: bool = False


@dataclass(frozen=True)
class Table:
    columns: list[Column]
    rows: list[Row]
    title: str | None = None
    if_empty: str | None = None


@dataclass(frozen=True)
class Fact:
    label: str
    value: object
    number_format: str = TEXT
    is_total: bool = False


@dataclass(frozen=True)
class Sheet:
    name: str
    title: str
    tables: list[Table]
    facts: list[Fact] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    is_wide: bool = True
