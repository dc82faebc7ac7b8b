"""What a document holds, apart from how it is drawn: as a workbook, as a PDF or on a terminal."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from access_rating.reports import wording
from access_rating.storage.database import Row
from access_rating.words import dollars


@dataclass(frozen=True, eq=False)
class Format:
    """`pattern` is a spreadsheet's number format, and `show` gives the same look as text."""

    pattern: str
    show: Callable[[Any], str]
    is_figure: bool = True


TEXT = Format("@", str, is_figure=False)
CODE = Format("@", wording.in_words, is_figure=False)
MONTH = Format("mmm yyyy", lambda month: f"{month:%b %Y}", is_figure=False)
DAY = Format("mmm d, yyyy", wording.day, is_figure=False)
COUNT = Format("#,##0", lambda count: f"{count:,}")
DOLLARS = Format("$#,##0.00;-$#,##0.00", dollars)
RATE = Format("$0.00000000", lambda rate: f"${rate:.8f}")
PRICE = Format("$#,##0.00######", lambda rate: re.sub(r"0{1,6}$", "", f"${rate:,.8f}"))
QUANTITY = Format("#,##0.0000", lambda quantity: wording.number(quantity, 4))
MINUTES = Format("#,##0.00", wording.number)
PERCENT = Format("0.00##%", lambda share: f"{share * 100:.4f}".removesuffix("0").removesuffix("0") + "%")


@dataclass(frozen=True)
class Column:
    """`span` is how many of a sheet's columns it takes."""

    title: str
    key: str
    format: Format = TEXT
    has_total: bool = False
    span: int = 1

    def shown(self, row: Row) -> str:
        return "" if row[self.key] is None else self.format.show(row[self.key])


@dataclass(frozen=True)
class Table:
    columns: list[Column]
    rows: list[Row]
    title: str | None = None
    if_empty: str | None = None

    def totals(self) -> Row | None:
        """Its last row, to be labelled in the first column."""
        if not self.rows or not any(column.has_total for column in self.columns):
            return None
        return {column.key: total(self.rows, column.key) if column.has_total else None for column in self.columns}


@dataclass(frozen=True)
class Fact:
    label: str
    value: object
    format: Format = TEXT
    is_total: bool = False


@dataclass(frozen=True)
class Sheet:
    name: str
    title: str
    tables: list[Table]
    facts: list[Fact] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    is_wide: bool = True


def total(rows: Iterable[Row], key: str = "amount") -> Decimal:
    return Decimal(sum(row[key] or 0 for row in rows))


def grouped(rows: Iterable[Row], keys: Sequence[str]) -> list[tuple[Row, list[Row]]]:
    """Each set of values of the keys, in the order first met, with the rows that have it."""
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[key] for key in keys)].append(row)
    return [(dict(zip(keys, values, strict=True)), group) for values, group in groups.items()]


def summed(rows: Iterable[Row], keys: Sequence[str], figures: Sequence[str] = ("amount",)) -> list[Row]:
    """One row for each set of values of the keys, sorted by them."""
    sums = [key | {figure: total(group, figure) for figure in figures} for key, group in grouped(rows, keys)]
    return sorted(sums, key=lambda row: [(row[key] is not None, row[key]) for key in keys])
