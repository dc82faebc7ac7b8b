"""What a format is given, and what it gives."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from pathlib import Path

from access_rating.errors import InputError
from access_rating.intake.calls.feeds import Feed
from access_rating.intake.calls.text_records import Records
from access_rating.intake.tables.decoding import Container
from access_rating.intake.tables.scanning import CleanText
from access_rating.storage.database import Connection


@dataclass(frozen=True)
class Source:
    path: Path
    label: str
    feed: Feed
    container: Container
    clean_text: CleanText | None
    connection: Connection
    scratch: Path

    def refuse_parquet(self) -> None:
        if self.container is Container.PARQUET:
            raise InputError(
                f"{self.label}: a Parquet file must have the standard format, and its feed.yml says {self.feed.format}"
            )


# The ways to read a file, fastest first. A blank file has none.
Format = Callable[[Source], Generator[Records, None, None]]
