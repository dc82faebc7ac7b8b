"""Reads an XML record by a pattern made from an earlier one that has the same tags.

A parser calls Python three times for each element, which costs several times as much. A pattern matches only what is
well-formed and has no entity, comment or CDATA. Any other record is left to the parser.
"""

import re

from access_rating.intake.calls.formats.named_records import Wanted

TAG = re.compile(rb"""<(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")

# To make a pattern costs as much as to parse a hundred records, so a short file has none.
_RECORDS_BEFORE_LEARNING = 50
_MOST_SHAPES = 16
_MOST_TRIES = 200
_LARGEST_RECORD = 20_000
_NAME = re.compile(rb"</?([^\s/>]+)")
_ATTRIBUTE = re.compile(rb"""([^\s=]+)\s*=\s*(["'])(.*?)\2""", re.S)
_GAP = rb"[ \t\n]*+"


class Shapes:
    def __init__(self, wanted: Wanted) -> None:
        self._wanted, self._parsed = wanted, 0
        self._known: list[tuple[re.Pattern[bytes], list[str]]] = []

    def match(self, text: bytes, at: int) -> tuple[re.Match[bytes], list[str]] | None:
        """The first group is the whole record, and the others are the values of the paths."""
        for pattern, paths in self._known:
            if found := pattern.match(text, at):
                return found, paths
        return None

    def learn(self, record: bytes) -> None:
        self._parsed += 1
        is_due = 0 < self._parsed - _RECORDS_BEFORE_LEARNING <= _MOST_TRIES and len(self._known) < _MOST_SHAPES
        if is_due and len(record) <= _LARGEST_RECORD and not re.search(rb"<[!?]", record) and not self.match(record, 0):
            source, paths = _pattern_of(record, self._wanted)
            if all(source != pattern.pattern for pattern, _ in self._known):
                self._known.append((re.compile(source), paths))


def _pattern_of(record: bytes, wanted: Wanted) -> tuple[bytes, list[str]]:
    parts, paths, seen, parents = list[bytes](), list[str](), set[str](), list[str]()

    def value(path: str, characters: bytes) -> bytes:
        """Of a path that repeats, the first counts."""
        is_taken = path not in seen and bool(path) and wanted(path)
        seen.add(path)
        paths.extend([path] * is_taken)
        return b"(%s)" % characters if is_taken else characters

    tags = TAG.findall(record)
    for tag, following in zip(tags, [*tags[1:], b""], strict=True):
        if tag.startswith(b"</"):
            parents.pop()
            parts += [re.escape(tag), _GAP * bool(following)]
            continue
        name = _NAME.findall(tag)[0].decode()
        path, copied = f"{parents[-1]}{name}/" if parents else "", 0
        for attribute in _ATTRIBUTE.finditer(tag):
            characters = rb"[^<&%s\0-\x1f\xef]*+" % attribute[2]
            parts += [re.escape(tag[copied : attribute.start(3)]), value(f"{path}@{attribute[1].decode()}", characters)]
            copied = attribute.end(3)
        parts.append(re.escape(tag[copied:]))
        if tag.endswith(b"/>"):
            parts += [value(path[:-1], b""), _GAP * bool(following)]
        else:
            parents.append(path)
            parts.append(value(path[:-1], rb"[^<>&\0-\x1f\xef]*+" if following.startswith(b"</") else _GAP))
    return b"%s(%s)" % (_GAP, b"".join(parts)), paths
