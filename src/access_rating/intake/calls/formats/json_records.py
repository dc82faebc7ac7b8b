"""Finds the records of a JSON file as a stream. Python's own parser reads each one."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Any

from access_rating.errors import InputError
from access_rating.intake import limits
from access_rating.intake.calls.formats import named_records
from access_rating.intake.calls.formats.named_records import MALFORMED, Record, too_deep, too_large
from access_rating.intake.tables.headers import excerpt, name_key
from access_rating.intake.tables.splitting import CUT_SHORT

_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)
# A comma too many or too few loses nothing. Files joined end to end have marks, and a crash leaves NULs.
_BETWEEN = re.compile(r"[\s,:\ufeff\x1a\0]*+")
_BEFORE_AN_OBJECT = re.compile(r"[\s,]*+(?={)")
_LOOK_BEHIND = 1_000
_NAME_THE_LIST = ". If it holds a list of calls, give the path to that list as record in feed.yml"


class _CutShort(Exception):
    """The file ends within a list or an envelope."""


class JsonReader:
    def __init__(self, stream: IO[str], label: str) -> None:
        self._stream, self._label = stream, label
        self._text, self._at, self._is_all_read = "", 0, False
        self._line, self._counted_to = 1, 0
        self._has_found_list = False
        self._lists_passed: dict[str, int] = {}

    def records(self, record: str | None) -> Iterator[Record]:
        steps = [name_key(step) for step in (record or "").split("/") if name_key(step)]
        try:
            while self._peek():
                yield from self._walk(steps, "", 0)
        except _CutShort:
            yield self._line_here(), self._text[self._at :], CUT_SHORT, {}
        else:
            if steps and not self._has_found_list and self._text.strip("[] \n"):
                longest = max(self._lists_passed, key=self._lists_passed.__getitem__, default=None)
                cure = f"Is it {excerpt(longest)}?" if longest else "If its calls are in no envelope, leave record out"
                raise InputError(f"{self._label}: it has no {record}, its feed's record. {cure}")

    def likely_record(self) -> str | None:
        """The path to the longest list of objects in the first envelope, as far as its first thousand show."""
        with suppress(_CutShort, InputError):
            if self._peek() == "{":
                list(self._walk([""], "", 0, only_first=True))
        return max(self._lists_passed, key=self._lists_passed.__getitem__, default=None)

    def _walk(self, steps: list[str], path: str, depth: int, *, only_first: bool = False) -> Iterator[Record]:
        """The records in the value that is next. A step that is empty matches no key, so all is passed over."""
        if depth > limits.NESTING:
            raise too_deep(self._label, self._line_here())
        opening = self._peek()
        if not steps:
            self._has_found_list = True
            if opening == "[":
                while self._has_item("]", is_first=opening == "["):
                    opening = ""
                    yield self._record(depth + 1)
                    yield from self._usual_records()
            elif path and self._text.startswith("null", self._at):
                self._at += len("null")
            else:
                yield self._record(depth)
                yield from () if depth else self._usual_records()
        elif opening in ("[", "{"):
            closing, is_first = "]" if opening == "[" else "}", True
            while self._has_item(closing, is_first=is_first):
                is_first = False
                if opening == "{":
                    key = self._scalar()
                    inner = steps[1:] if steps[0] and name_key(key) == steps[0] else [""]
                    yield from self._walk(inner, f"{path}/{key}", depth + 1, only_first=only_first)
                    continue
                if self._peek() == "{" and path and len(self._lists_passed) < limits.COLUMNS:
                    count = self._lists_passed[path[1:]] = self._lists_passed.get(path[1:], 0) + 1
                    if only_first and count > limits.COLUMNS:
                        raise _CutShort
                yield from self._walk(steps, path, depth + 1, only_first=only_first)
        else:
            self._scalar()

    def _has_item(self, closing: str, *, is_first: bool) -> bool:
        self._at += is_first
        if not (following := self._peek()):
            raise _CutShort
        self._at += following == closing
        return following != closing

    def _scalar(self) -> str:
        try:
            value, self._at = (
                _DECODER.raw_decode(self._text, self._at) if self._peek() not in ("[", "{") else _DECODER.raw_decode("")
            )
        except json.JSONDecodeError as error:
            raise _CutShort if self._stops_at_the_end(error) else self._refusal(error) from error
        return str(value)

    def _usual_records(self) -> Iterator[Record]:
        """Those that follow and are sound, small and flat, in a loop that calls as little as it can."""
        text, line, start = self._text, self._line_here(), self._at
        with suppress(ValueError, RecursionError):
            while gap := _BEFORE_AN_OBJECT.match(text, self._at):
                following = gap.end()
                value, end = _DECODER.raw_decode(text, following)
                written = text[following:end]
                if len(written) > limits.RECORD_SIZE or written.count("{") + written.count("[") > limits.NESTING:
                    break
                line += text.count("\n", start, following)
                start, self._at = following, end
                yield line, written, None, value
        self._line, self._counted_to = line, start

    def _record(self, depth: int) -> Record:
        line, start = self._line_here(), self._at
        try:
            value, end = _DECODER.raw_decode(self._text, start)
        except json.JSONDecodeError as error:
            return self._damaged(line, depth, error)
        except RecursionError as error:
            raise too_deep(self._label, line) from error
        if type(value) is not dict and not depth:
            return self._damaged(line, depth, json.JSONDecodeError("Expecting an object", "", 0))
        text, self._at = self._text[start:end], end
        if len(text) > limits.RECORD_SIZE:
            raise too_large(self._label, line, _NAME_THE_LIST)
        if _depth_of(value) > limits.NESTING:
            raise too_deep(self._label, line)
        return (line, text, None, value) if type(value) is dict else (line, text, MALFORMED, {})

    def _damaged(self, line: int, depth: int, error: json.JSONDecodeError) -> Record:
        """Where each record starts a line, the next one starts the next line that is indented no further."""
        text, start = self._text, self._at
        indent = text[text.rfind("\n", 0, start) + 1 : start]
        starts_its_line = not indent.strip(" \t,[\ufeff")
        is_cut = self._stops_at_the_end(error)
        deeper = len(indent) if starts_its_line else 0
        following = re.compile(rf"\n(?![ \t]{{{deeper + 1}}}|[ \t]{{{deeper}}}[]}}]|\s*\Z|\n)").search(text, start)
        if error.pos - start > limits.RECORD_SIZE or (not following and len(text) - start > limits.RECORD_SIZE):
            raise too_large(self._label, line, _NAME_THE_LIST) if is_cut or error.pos > start else self._refusal(error)
        if depth and is_cut and not (following and starts_its_line):
            raise _CutShort
        self._at = following.start() if following else len(text)
        damaged = text[start : self._at].rstrip()
        # Other records on its line would be lost with it, and nobody would know how many.
        if depth and (not starts_its_line or re.search(r"}\s*,\s*{", damaged.partition("\n")[0])):
            self._at = start
            raise self._refusal(error)
        self._drop_what_is_read()  # An error costs as much as the text before it is long.
        return line, damaged, CUT_SHORT if is_cut and not following else MALFORMED, {}

    def _stops_at_the_end(self, error: json.JSONDecodeError) -> bool:
        is_in_last_value = error.msg.startswith("Unterminated") or re.compile(r'[^\n",}]*\s*\Z').match(
            self._text, error.pos
        )
        return self._is_all_read and bool(is_in_last_value)

    def _refusal(self, error: json.JSONDecodeError) -> InputError:
        place = max(error.pos, self._at)
        line = self._line_here() + self._text.count("\n", self._at, place)
        return InputError(
            f"{self._label}, row {line}: it is not valid JSON: {error.msg.removesuffix(' at').lower()} "
            f"[{excerpt(self._text[max(self._at, place - 30) : place + 30])}]. Correct it, or export it again"
        )

    def _peek(self) -> str:
        """The first character of the next value, with more than a record's size of text read beyond it."""
        while True:
            self._at = _BETWEEN.match(self._text, self._at).end()  # type: ignore[union-attr]
            if self._is_all_read or len(self._text) - self._at > limits.RECORD_SIZE + _LOOK_BEHIND:
                return self._text[self._at : self._at + 1]
            self._drop_what_is_read()
            chunk = self._stream.read(named_records.CHUNK_CHARACTERS)
            self._text, self._is_all_read = self._text + chunk, not chunk

    def _drop_what_is_read(self) -> None:
        if (dropped := self._at - _LOOK_BEHIND) > 10 * _LOOK_BEHIND:
            self._line_here()
            self._text, self._at, self._counted_to = self._text[dropped:], _LOOK_BEHIND, _LOOK_BEHIND

    def _line_here(self) -> int:
        self._line += self._text.count("\n", self._counted_to, self._at)
        self._counted_to = self._at
        return self._line


def _depth_of(value: object) -> int:
    depth, level = 0, [value]
    while containers := [each for each in level if isinstance(each, dict | list)]:
        children: Iterator[Any] = (each.values() if isinstance(each, dict) else each for each in containers)
        depth, level = depth + 1, [child for each in children for child in each]
    return depth
