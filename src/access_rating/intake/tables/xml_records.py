"""Reads the records of an XML file as a stream. A field is a path below the record, such as Party/Trunk/@name."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from xml.parsers import expat

from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.tables.decoding import open_bytes
from access_rating.intake.tables.headers import name_key

_CHUNK_BYTES = 16 * 1024
_ANOTHER_DOCUMENT = expat.errors.codes[expat.errors.XML_ERROR_JUNK_AFTER_DOC_ELEMENT]
_LEAST_FIELDS_IN_A_RECORD = 4
_BYTES_SURVEYED = limits.MEGABYTE


class XmlRecord(NamedTuple):
    """`fields` are by their paths as the file spells them. Of a path that repeats, the first counts."""

    line: int
    fields: dict[str, str]
    is_cut_short: bool = False


@lru_cache(maxsize=4096)
def path_key(path: str) -> str:
    """A path without its namespace prefixes, letter case, spaces and punctuation."""
    steps = (step.strip() for step in path.split("/") if step.strip() not in ("", "."))
    return "/".join("@" * step.startswith("@") + name_key(step.rpartition(":")[2]) for step in steps)


def read_records(path: Path, label: str, record: str) -> Iterator[XmlRecord]:
    """A file that stops before its end, as one still being written does, ends in a record that is cut short."""
    start, first_line = 0, 1
    with open_bytes(path, label) as stream:
        reader = _Reader(label, record, first_line)
        while True:
            chunk = stream.read(_CHUNK_BYTES)
            try:
                reader.feed(chunk)
            except expat.ExpatError as error:
                line = first_line + error.lineno - 1
                if error.code == _ANOTHER_DOCUMENT and reader.parser.ErrorByteIndex > 0:  # Files joined end to end.
                    yield from reader.take()
                    start, first_line = start + reader.parser.ErrorByteIndex, line
                    reader = _Reader(label, record, first_line)
                    stream.seek(start)
                    continue
                if chunk:
                    problem = expat.ErrorString(error.code)
                    raise InputError(f"{label}, row {line}: it is not well-formed XML: {problem}") from error
                reader.stop_short(line)
            except (LookupError, ValueError) as error:
                raise InputError(f"{label}: its encoding cannot be read ({error}). Save it as UTF-8") from error
            yield from reader.take()
            if not chunk:
                return


def likely_record(path: Path, label: str, least_count: int = 1) -> str | None:
    """Of the elements that hold several fields, the outermost of those that come most often."""
    counts: Counter[tuple[int, str]] = Counter()
    held: list[list[int]] = [[0, 0]]  # For each open element: its fields, and its children that hold as many.

    def start(_: str, attributes: dict[str, str]) -> None:
        held.append([len(attributes), 0])

    def end(name: str) -> None:
        fields, full_children = held.pop()
        is_full = fields >= _LEAST_FIELDS_IN_A_RECORD
        is_only_a_wrapper = full_children == fields
        if is_full:
            counts[len(held), name] += not is_only_a_wrapper
        held[-1][0] += max(fields, 1)
        held[-1][1] += fields * is_full

    parser = _parser(label)
    parser.StartElementHandler, parser.EndElementHandler = start, end
    with open_bytes(path, label) as stream, suppress(expat.ExpatError, LookupError, ValueError):
        parser.Parse(stream.read(_BYTES_SURVEYED), False)
    repeated = [each for each, count in counts.items() if count > 1]
    if repeated:
        return min(repeated)[1]
    single = [each for each, count in counts.items() if count >= least_count]
    return max(single)[1] if single else None


def _parser(label: str) -> expat.XMLParserType:
    def refuse(name: str, *_: object) -> None:
        raise InputError(
            f"{label}, row {parser.CurrentLineNumber}: it declares the entity {name}, and entities are not expanded"
        )

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse
    return parser


class _Reader:
    def __init__(self, label: str, record: str, first_line: int) -> None:
        self._label, self._lines_above = label, first_line - 1
        self._record = path_key(record).split("/")
        self._above: list[str] = []
        # Within a record: each open element's path with a closing slash, and its text so far.
        self._open: list[tuple[str, list[str]]] = []
        self._current = XmlRecord(0, {})
        self._done: list[XmlRecord] = []
        self._fed = self._record_start = 0
        self.parser = _parser(label)
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text
        self.parser.SkippedEntityHandler = lambda name, _: self._text(f"&{name};")

    def feed(self, chunk: bytes) -> None:
        self.parser.Parse(chunk, not chunk)
        self._fed += len(chunk)
        # Outside a record, the parser holds only a tag or comment that it has not seen the end of.
        self._check_size(self._fed - (self._record_start if self._open else self.parser.CurrentByteIndex))

    def take(self) -> list[XmlRecord]:
        done, self._done = self._done, []
        return done

    def stop_short(self, line: int) -> None:
        if self._open or self._above:
            self._done.append(self._current._replace(is_cut_short=True) if self._open else XmlRecord(line, {}, True))

    @property
    def _line(self) -> int:
        return self._lines_above + self.parser.CurrentLineNumber

    def _check_size(self, size: int) -> None:
        if size > limits.XML_RECORD_BYTES:
            raise InputError(
                f"{self._label}, row {self._current.line if self._open else self._line}: the record is larger than the "
                f"limit of {limits.XML_RECORD_BYTES // limits.MEGABYTE} MB"
            )

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self._above) + len(self._open) >= limits.XML_DEPTH:
            raise InputError(
                f"{self._label}, row {self._line}: elements are nested deeper than the limit of {limits.XML_DEPTH}"
            )
        if self._open:
            path = f"{self._open[-1][0]}{name}/"
        elif [*self._above, path_key(name)][-len(self._record) :] == self._record:
            path, self._current, self._record_start = "", XmlRecord(self._line, {}), self.parser.CurrentByteIndex
        else:
            self._above.append(path_key(name))
            return
        if len(path) > limits.XML_PATH_CHARACTERS:
            raise InputError(
                f"{self._label}, row {self._line}: a field's path is longer than the limit of "
                f"{limits.XML_PATH_CHARACTERS:,} characters"
            )
        self._open.append((path, []))
        for attribute, value in attributes.items():
            self._current.fields.setdefault(f"{path}@{attribute}", value)

    def _text(self, text: str) -> None:
        if self._open:
            self._open[-1][1].append(text)

    def _end(self, _: str) -> None:
        if not self._open:
            self._above.pop()
            return
        path, texts = self._open[-1]
        if path:
            self._current.fields.setdefault(path[:-1], "".join(texts).strip())
        else:
            self._check_size(self.parser.CurrentByteIndex - self._record_start)
            self._done.append(self._current)
        self._open.pop()
