"""Reads the records of an XML file as a stream. A field is a path below the record, such as Party/Trunk/@name."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import IO
from xml.parsers import expat

from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.calls.formats import named_records
from access_rating.intake.calls.formats.named_records import Record, Wanted, too_deep, too_large
from access_rating.intake.calls.formats.xml_shapes import TAG, Shapes
from access_rating.intake.tables.decoding import open_text
from access_rating.intake.tables.headers import excerpt, name_key
from access_rating.intake.tables.splitting import CUT_SHORT

_PIECE_BYTES = 16 * 1024
_LEAST_FIELDS_IN_A_RECORD = 4
_BETWEEN_DOCUMENTS = re.compile(rb"(?:[\s\0\x1a]++|\xef\xbb\xbf)*+")
_BARE_AMPERSAND = re.compile(rb"&(?!(?:amp|lt|gt|quot|apos|#\w+);)")


@lru_cache(maxsize=4096)
def path_key(path: str) -> str:
    """A path without its namespace prefixes, letter case, spaces and punctuation."""
    steps = (step.strip() for step in path.split("/") if step.strip() not in ("", "."))
    return "/".join("@" * step.startswith("@") + name_key(step.rpartition(":")[2]) for step in steps)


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
    with open_text(path, label) as stream, suppress(expat.ExpatError):
        parser.Parse(stream.read(limits.RECORD_SIZE).lstrip("\ufeff \n").encode(), False)
    repeated = [each for each, count in counts.items() if count > 1]
    if repeated:
        return min(repeated)[1]
    single = [each for each, count in counts.items() if count >= least_count]
    return max(single)[1] if single else None


def _parser(label: str) -> expat.XMLParserType:
    def refuse(name: str, *_: object) -> None:
        raise InputError(f"{label}: it declares the entity {name}, and entities are not expanded")

    parser = expat.ParserCreate("utf-8")  # The text is decoded already, whatever its declaration says.
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse
    return parser


class XmlReader:
    """Places are counted in bytes of UTF-8 from the start of the file. `_buffer` holds those from `_dropped` on."""

    def __init__(self, stream: IO[str], label: str, record: str, wanted: Wanted) -> None:
        self._stream, self._label, self._wanted = stream, label, wanted
        self._steps = path_key(record).split("/")
        name = rb"(?:[^\s<>/:]+:)?[-_.]*" + rb"[-_.]*".join(re.escape(each.encode()) for each in self._steps[-1])
        self._record_end = re.compile(rb"</%s\s*>|<%s\s[^<>]*/>" % (name, name), re.I)
        self._shapes = Shapes(wanted)
        self._buffer, self._dropped, self._at, self._is_all_read = b"", 0, 0, False
        self._line, self._counted_to = 1, 0
        self._above: list[str] = []
        # Within a record: each open element's path with a closing slash, and its text so far.
        self._open: list[tuple[str, list[str]]] = []
        self._fields: dict[str, str] = {}
        self._done: list[Record] = []
        self._record_start = self._last_record_end = 0
        self._has_root = self._has_doctype = False

    def records(self) -> Iterator[Record]:
        """A file that stops before its end, as one still being written does, ends in a record that is cut short."""
        while self._start_document():
            while self._read_on():
                if self._at == self._last_record_end and not self._has_doctype:
                    yield from self._records_of_known_shapes()
                goes_on = self._parse_piece()
                yield from self._done
                self._done.clear()
                if not goes_on:
                    break
            else:
                if self._open or self._above or not self._has_root:
                    start = self._record_start if self._open else self._place
                    yield self._line_of(start), self._bytes(start, self._at).decode(errors="replace"), CUT_SHORT, {}

    def _start_document(self) -> bool:
        """Files may be joined end to end."""
        while self._read_on():
            start = self._at - self._dropped
            if not (gap := _BETWEEN_DOCUMENTS.match(self._buffer, start).end() - start):  # type: ignore[union-attr]
                self._parser, self._unparsed, self._has_root = _parser(self._label), self._at, False
                self._parser.StartElementHandler = self._start
                self._parser.EndElementHandler = self._end
                self._parser.CharacterDataHandler = self._text
                self._parser.SkippedEntityHandler = lambda name, _: self._text(f"&{name};")
                self._parser.StartDoctypeDeclHandler = self._note_doctype
                return True
            self._at += gap
        return False

    def _note_doctype(self, *_: object) -> None:
        """A document type can give attributes that a record's text, and so its shape, does not show."""
        self._has_doctype = True

    def _records_of_known_shapes(self) -> Iterator[Record]:
        """The parser is between records, so it need not see those that a pattern can read."""
        buffer, at = self._buffer, self._at - self._dropped
        line, counted_to = self._line_of(self._at), at
        while known := self._shapes.match(buffer, at):
            found, paths = known
            start, at = found.span(1)
            line += buffer.count(b"\n", counted_to, start)
            counted_to = start
            text, *values = found.groups()
            if len(text) > limits.RECORD_SIZE:
                raise too_large(self._label, line)
            yield line, text, None, dict(zip(paths, values))  # noqa: B905 (a keyword costs much here)
        self._unparsed += at + self._dropped - self._at
        self._at = self._last_record_end = at + self._dropped
        self._line, self._counted_to = line, counted_to + self._dropped

    def _parse_piece(self) -> bool:
        """As far as the end of the next record. False if the document has ended and something else follows."""
        start = self._at - self._dropped
        record_end = self._record_end.search(self._buffer, start, start + _PIECE_BYTES)
        piece = self._buffer[start : record_end.end() if record_end else start + _PIECE_BYTES]
        self._at += len(piece)
        try:
            self._parser.Parse(piece, False)
        except expat.ExpatError as error:
            place = self._parser.ErrorByteIndex + self._unparsed
            if self._has_root and not self._above and not self._open:
                self._at = place
                return False
            raise self._refusal(place, expat.ErrorString(error.code)) from error
        # Outside a record, the parser holds only a tag or comment that it has not seen the end of.
        self._check_size(self._record_start if self._open else self._place, self._at)
        return True

    def _refusal(self, place: int, problem: str) -> InputError:
        before = self._bytes(place - 40, place).rpartition(b"\n")[2]
        near = before + self._bytes(place, place + 20).partition(b"\n")[0]
        if _BARE_AMPERSAND.search(before.rpartition(b">")[2]):
            problem = "an & must be written as &amp;"
        return InputError(
            f"{self._label}, row {self._line_of(place)}: it is not well-formed XML: {problem} "
            f"[{excerpt(near.decode(errors='replace'))}]"
        )

    def _read_on(self) -> bool:
        """False at the end of the file. It keeps what an open record may need."""
        while not self._is_all_read and self._dropped + len(self._buffer) - self._at < _PIECE_BYTES:
            kept_from = max(self._dropped, self._at - limits.RECORD_SIZE - 2 * _PIECE_BYTES)
            self._line_of(kept_from)
            chunk = self._stream.read(named_records.CHUNK_CHARACTERS).encode()
            self._buffer, self._dropped = self._buffer[kept_from - self._dropped :] + chunk, kept_from
            self._is_all_read = not chunk
        return self._at < self._dropped + len(self._buffer)

    @property
    def _place(self) -> int:
        return max(self._parser.CurrentByteIndex, 0) + self._unparsed

    def _bytes(self, start: int, end: int) -> bytes:
        return self._buffer[max(start - self._dropped, 0) : end - self._dropped]

    def _line_of(self, place: int) -> int:
        if place > self._counted_to:
            self._line += self._buffer.count(b"\n", self._counted_to - self._dropped, place - self._dropped)
            self._counted_to = place
        return self._line

    def _check_size(self, start: int, end: int) -> None:
        if end - start > limits.RECORD_SIZE:
            raise too_large(self._label, self._line_of(start))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._has_root = True
        if len(self._above) + len(self._open) >= limits.NESTING:
            raise too_deep(self._label, self._line_of(self._place))
        if self._open:
            path = f"{self._open[-1][0]}{name}/"
        elif [*self._above, path_key(name)][-len(self._steps) :] == self._steps:
            path, self._fields, self._record_start = "", {}, self._place
        else:
            self._above.append(path_key(name))
            return
        if len(path) > limits.XML_PATH_CHARACTERS:
            raise InputError(
                f"{self._label}, row {self._line_of(self._place)}: a field's path is longer than the limit of "
                f"{limits.XML_PATH_CHARACTERS:,} characters"
            )
        self._open.append((path, []))
        for attribute, value in attributes.items():
            if self._wanted(f"{path}@{attribute}"):
                self._fields.setdefault(f"{path}@{attribute}", value)

    def _text(self, text: str) -> None:
        if self._open:
            self._open[-1][1].append(text)

    def _end(self, _: str) -> None:
        if not self._open:
            self._above.pop()
            return
        path, texts = self._open.pop()
        if not path:
            self._end_record()
        elif self._wanted(path[:-1]):
            self._fields.setdefault(path[:-1], "".join(texts))

    def _end_record(self) -> None:
        start = self._record_start
        tag = TAG.match(self._buffer, start - self._dropped)
        assert tag
        is_empty = tag[0].endswith(b"/>")
        end = self._dropped + (tag.end() if is_empty else self._buffer.index(b">", self._place - self._dropped) + 1)
        self._check_size(start, end)
        text, self._last_record_end = self._bytes(start, end), end
        self._shapes.learn(text)
        self._done.append((self._line_of(start), text, None, self._fields))
