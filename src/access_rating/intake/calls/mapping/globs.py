"""Finds which of many sets of conditions each row meets, by matching each distinct value of a field once.

fnmatch would try every glob on every row of a switch's log, since a channel's name ends in a counter.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import partial, reduce
from operator import and_, or_
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.feed import Conditions
from access_rating.intake.values.distinct_texts import distinct_and_places
from access_rating.intake.values.forms import SPACES

_TOKEN = re.compile(r"\*+|\[!?+.[^\]]*\]|.", re.S)
_ASCII = frozenset(map(chr, range(128)))
_GLOBS_IN_ONE_PATTERN = 64
_FEW_VALUES = 1_000
_MOST_VALUES_KEPT = 100_000


class _Bits(NamedTuple):
    """A number for each row, whose bits are the rules that it meets: `distinct`, at each row's place."""

    distinct: list[int]
    places: pa.Array


class Rules:
    """Each rule is a bit, by its place. Threads may share these."""

    def __init__(self, rules: Sequence[Conditions]) -> None:
        bits: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(int))
        for place, conditions in enumerate(rules):
            for field, globs in conditions.items():
                for glob in globs:
                    bits[field][glob] |= 1 << place
        self._groups = {field: _in_groups(globs) for field, globs in bits.items()}
        self._free_of = {field: sum(1 << at for at, rule in enumerate(rules) if field not in rule) for field in bits}

    def match(self, fields: Mapping[str, pa.Array]) -> "Matches":
        by_field = []
        for field, groups in self._groups.items():
            values = fields[field]
            # Values that hardly repeat are not worth hashing until the groups have cut them down.
            is_varied = len(values[: _FEW_VALUES * 2].unique()) > _FEW_VALUES // 4
            values, places = (values, None) if is_varied else distinct_and_places(values)
            values = pc.utf8_trim(values, SPACES).fill_null("")
            by_field.append([group.match(values, places, self._free_of[field]) for group in groups])
        return Matches(by_field)


class Matches:
    """Rows that meet the same rules are judged together."""

    def __init__(self, by_field: list[list[_Bits]]) -> None:
        fields = (reduce(partial(_combined, or_), groups) for groups in by_field)
        self._met = reduce(partial(_combined, and_), fields)

    def first(self, among: int = -1) -> pa.Array:
        """The place of the first rule that each row meets, of those whose bits are given. Null if there is none."""
        firsts = [_lowest(bits & among) if bits & among else None for bits in self._met.distinct]
        return pa.array(firsts, pa.int32()).take(self._met.places)

    def meets_another(self, others: list[int]) -> pa.Array:
        """Whether each row meets any of the rules whose bits are given for its first."""
        met = [bool(bits and bits & others[_lowest(bits)]) for bits in self._met.distinct]
        return pa.array(met, pa.bool_()).take(self._met.places)


def _combined(operator: Callable[[int, int], int], one: _Bits, other: _Bits) -> _Bits:
    count = len(other.distinct)
    pairs = pc.add(pc.multiply(one.places.cast(pa.int64()), count), other.places).dictionary_encode()
    bits = [
        operator(one.distinct[pair // count], other.distinct[pair % count]) for pair in pairs.dictionary.to_pylist()
    ]
    return _Bits(bits, pairs.indices)


def _lowest(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


class _Group:
    """Globs on one field that are open at the same ends, so that the same parts of a value cannot matter to them."""

    def __init__(self, globs: Mapping[str, int], *, opens: bool, closes: bool) -> None:
        tokens = {glob: _TOKEN.findall(glob) for glob in globs}
        self._exact = {glob: bits for glob, bits in globs.items() if all(map(_is_literal, tokens[glob]))}
        self._patterns = [(_pattern(tokens[glob]), bits) for glob, bits in globs.items() if glob not in self._exact]
        # A channel's name ends in a counter. To SIP/alder-* nothing after a value's last hyphen can matter.
        self._lead = "".join(_ASCII - {each[1] for each in tokens.values()}) if opens else ""
        self._tail = "".join(_ASCII - {each[-2] for each in tokens.values()}) if closes else ""
        are_prefixes = closes and not any("*" in token for each in tokens.values() for token in each[:-1])
        self._length = max(map(len, tokens.values())) - 1 if are_prefixes else None
        self._known: dict[str, int] = {}

    def match(self, values: pa.Array, places: pa.Array | None, always: int) -> _Bits:
        if places is None or len(values) > _FEW_VALUES:
            stems = values if self._length is None else pc.utf8_slice_codeunits(values, 0, self._length)
            stems = pc.ascii_rtrim(stems, self._tail) if self._tail else stems
            values, stem_places = distinct_and_places(pc.ascii_ltrim(stems, self._lead) if self._lead else stems)
            places = stem_places if places is None else stem_places.take(places)
        texts = values.to_pylist()
        new = {text: self._exact.get(text, 0) for text in texts if text not in self._known}
        for at in range(0, len(self._patterns) if new else 0, _GLOBS_IN_ONE_PATTERN):
            _mark(self._patterns[at : at + _GLOBS_IN_ONE_PATTERN], pa.array(list(new), pa.string()), new)
        if len(self._known) < _MOST_VALUES_KEPT:
            self._known.update(new)
        kinds: dict[int, int] = {}
        kind_of_each = [kinds.setdefault(new[text] if text in new else self._known[text], len(kinds)) for text in texts]
        return _Bits([bits | always for bits in kinds], pa.array(kind_of_each, pa.int32()).take(places))


def _in_groups(globs: Mapping[str, int]) -> list[_Group]:
    by_ends: dict[tuple[bool, bool], dict[str, int]] = defaultdict(dict)
    for glob, bits in globs.items():
        tokens = _TOKEN.findall(glob)
        by_ends[_is_open(tokens), _is_open(tokens[::-1])][glob] = bits
    return [_Group(each, opens=opens, closes=closes) for (opens, closes), each in by_ends.items()]


def _mark(patterns: list[tuple[str, int]], texts: pa.Array, bits: dict[str, int]) -> None:
    """Halves the patterns, so that a text is tried on few of them."""
    any_of = "|".join(pattern for pattern, _ in patterns)
    if matching := texts.filter(pc.match_substring_regex(texts, rf"(?s)\A(?:{any_of})\z")):
        if len(patterns) > 1:
            _mark(patterns[: len(patterns) // 2], matching, bits)
            _mark(patterns[len(patterns) // 2 :], matching, bits)
        else:
            for text in matching.to_pylist():
                bits[text] |= patterns[0][1]


def _is_literal(token: str) -> bool:
    return len(token) == 1 and token not in "*?"


def _is_open(tokens: list[str]) -> bool:
    return len(tokens) > 1 and tokens[0].startswith("*") and _is_literal(tokens[1])


def _pattern(tokens: list[str]) -> str:
    return "".join(
        _escaped(token) if _is_literal(token) else {"*": ".*", "?": "."}.get(token[0]) or _set_pattern(token[1:-1])
        for token in tokens
    )


def _set_pattern(members: str) -> str:
    is_negated = members.startswith("!") and len(members) > 1
    ranges = [(low, high or low) for low, high in re.findall(r"(.)(?:-(.))?", members[is_negated:], re.S)]
    inside = "".join(f"{_escaped(low)}-{_escaped(high)}" for low, high in ranges if low <= high)
    if not inside:
        return "." if is_negated else r"[^\s\S]"
    return f"[{'^' * is_negated}{inside}]"


def _escaped(character: str) -> str:
    return character if character.isascii() and character.isalnum() else rf"\x{{{ord(character):x}}}"
