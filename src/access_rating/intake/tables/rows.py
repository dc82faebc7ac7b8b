"""A sheet of rows, whether of delimited text or of a workbook."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.tables.splitting import Row


@dataclass(frozen=True)
class Sheet:
    """`head` is its first rows that are not blank. `rows` takes the first line wanted and the right widths."""

    head: list[Row]
    rows: Callable[[int, range], Iterator[Row]]
    delimiter: str | None = None
    title: str | None = None

    def sample(self, position: int) -> list[str]:
        return [row.cells[position] for row in self.head if len(row.cells) > position]


def check_width(width: int, where: str) -> None:
    if width > limits.COLUMNS:
        raise InputError(f"{where}: there are {width:,} columns, more than the limit of {limits.COLUMNS:,}")
