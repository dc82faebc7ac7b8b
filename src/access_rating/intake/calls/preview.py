"""Reads one call file as a run would, to show a person how it will be read."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from access_rating.errors import InputError
from access_rating.intake.calls.feed_files import FEED_FILE_NAMES, read_feed
from access_rating.intake.calls.feeds.feed import Feed
from access_rating.intake.calls.formats.interface import Examples, Source
from access_rating.intake.calls.formats.registry import FORMATS
from access_rating.intake.calls.known_codes import KnownCodes
from access_rating.intake.calls.packing import Unpacked, unpack
from access_rating.intake.calls.reader import CallReader, Contents
from access_rating.intake.calls.suggestions import survey
from access_rating.intake.tables.scanning import scan
from access_rating.intake.values.distinct_texts import DistinctTexts
from access_rating.storage.database import connect

_EXAMPLES = 3


class Field(NamedTuple):
    """`read_as` has the columns that it fills, and `only` or `routes` if those look at it."""

    name: str
    examples: list[str]
    read_as: list[str]


@dataclass(frozen=True)
class Preview:
    """`calls` is a Parquet file of typed calls. For a file that cannot be read there is a `problem` instead."""

    format: str
    fields: list[Field]
    calls: Path | None = None
    problem: str | None = None
    starter_feed: str | None = None
    contents: Contents = Contents([])  # noqa: RUF009
    member: str = ""
    members: tuple[str, ...] = ()


def feed_for(path: Path, cdrs: Path) -> tuple[Feed, Path | None]:
    """The nearest feed at or above a file within cdrs/. For a file elsewhere, the one beside it."""
    path, cdrs = path.absolute(), cdrs.absolute()
    if not path.is_relative_to(cdrs) or ".." in path.parts:
        path, cdrs = path.parent.resolve() / path.name, cdrs.resolve()
    is_inside = path.is_relative_to(cdrs)
    for folder in [each for each in path.parents if each.is_relative_to(cdrs)] if is_inside else [path.parent]:
        found = sorted(each for each in folder.glob("*") if each.name.lower() in FEED_FILE_NAMES)
        labels = [f"cdrs/{each.relative_to(cdrs).as_posix()}" if is_inside else str(each) for each in found]
        if len(found) > 1:
            raise InputError(f"{labels[1]}: its folder has another feed file. Keep one, named feed.yml")
        if found:
            return read_feed(found[0], labels[0]), found[0]
    return Feed(), None


def preview_file(
    path: Path, label: str, feed: Feed, scratch: Path, codes: KnownCodes, member: str | None = None
) -> Preview:
    """Of an archive: the member that is named, from a slash on, or else its first."""
    with connect(scratch) as connection:
        reader, names = CallReader(connection, DistinctTexts(), codes, scratch), list[str]()
        preview = None
        try:
            for file in unpack(path, label, scan(path, label), scratch):
                names.append(file.member[1:])
                if preview is None and member in (None, file.member):
                    preview = replace(_preview(reader, file, label + file.member, feed), member=file.member)
        except InputError as error:
            return Preview(feed.format, [], problem=str(error))
    if preview is None:
        problem = f"it has no call file named {member[1:]}" if member else "the archive holds no call file"
        return Preview(feed.format, [], problem=f"{label}: {problem}.")
    return replace(preview, members=tuple(filter(None, names)))


def _preview(reader: CallReader, file: Unpacked, label: str, feed: Feed) -> Preview:
    source, target = reader.source(file, label, feed), reader.scratch / "calls.parquet"
    try:
        contents = reader.read(source, target)
    except InputError as error:
        return _unreadable(source, str(error).partition("\n\n")[0])
    return Preview(feed.format, _fields_by_feed(source), target, contents=contents)


def _unreadable(source: Source, problem: str) -> Preview:
    try:
        found = survey(source)
    except InputError:
        return Preview(source.feed.format, [], problem=problem)
    try:
        fields = _fields_by_feed(source)
    except InputError:
        fields = []
    starter_feed = None if found.is_event_log else found.feed
    return Preview(found.format, fields or _fields(found.fields, {}), problem=problem, starter_feed=starter_feed)


def _fields_by_feed(source: Source) -> list[Field]:
    feed = source.feed
    needs = FORMATS[feed.format].needs(feed)
    with FORMATS[feed.format].open(source, needs) as table:
        if table is None:
            return []
        uses: dict[str, list[str]] = {}
        for use, fields in {**needs.columns, "only": tuple(feed.only), "routes": feed.routed_fields}.items():
            for name in dict.fromkeys(table.found[field] for field in fields if field in table.found):
                uses.setdefault(name, []).append(use)
        examples = table.examples()
    # A path that the feed names and no record has is shown too, since it may be a slip.
    absent: Examples = {table.found[name]: [] for name in needs.required if table.found.get(name, "") in uses}
    return _fields(examples | {name: [] for name in absent if name not in examples}, uses)


def _fields(examples: Examples, uses: dict[str, list[str]]) -> list[Field]:
    return [
        Field(name, list(dict.fromkeys(filter(str.strip, values)))[:_EXAMPLES], uses.get(name, []))
        for name, values in examples.items()
    ]
