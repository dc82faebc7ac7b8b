"""FreeRADIUS's detail file, in which a row is a block: a time, then indented `Name = value` lines."""

import re
from collections.abc import Generator, Iterator
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake import limits
from access_rating.intake.calls.formats import named_records
from access_rating.intake.calls.formats.interface import Fields, Source
from access_rating.intake.calls.formats.named_records import MALFORMED, NamedRecords, Records, Wanted, too_large
from access_rating.intake.tables.decoding import open_text
from access_rating.intake.tables.headers import name_key
from access_rating.intake.tables.splitting import CUT_SHORT, NO_LINE_END

_LAST_BLOCK_START = re.compile(r"(?s).*\n(?=[^\s\0\x1a])")
_PADDING = " \t\0\x1a"


class _Pairs(NamedTuple):
    """Names and values, and the place of the record that each is of."""

    records: pa.Array
    names: pa.Array
    values: pa.Array

    @classmethod
    def split(cls, records: pa.Array, texts: pa.Array) -> "_Pairs":
        """Of the texts that have an equals sign."""
        parts = pc.split_pattern(texts, "=", max_splits=1)
        has_both = pc.equal(pc.list_value_length(parts), 2)
        starts = parts.offsets[:-1].filter(has_both)
        names = parts.values.take(starts).dictionary_encode()
        return cls(records.filter(has_both), names, parts.values.take(pc.add(starts, 1)))

    def by_name(self, wanted: Wanted) -> Iterator[tuple[str, pa.Array, pa.Array]]:
        names = pc.ascii_trim(self.names.dictionary, " \t:+").dictionary_encode()
        codes = names.indices.take(self.names.indices)
        for code, name in enumerate(names.dictionary.to_pylist()):
            if wanted(name):
                is_named = pc.equal(codes, pa.scalar(code, pa.int32()))
                yield name, self.records.filter(is_named), self.values.filter(is_named)


class Radius(NamedRecords):
    keys = ("time_format", "duration_unit")

    def key(self, name: str) -> str:
        return name_key(name)

    def records(self, source: Source, wanted: Wanted) -> Generator[Records, None, None]:
        first_line, rest = 1, ""
        with open_text(source.path, source.label) as stream:
            while True:
                chunk = stream.read(named_records.CHUNK_CHARACTERS)
                text = rest + chunk.replace("\ufeff", "")
                is_last = len(chunk) < named_records.CHUNK_CHARACTERS
                last_start = None if is_last else _LAST_BLOCK_START.match(text)
                end = len(text) if is_last else last_start.end() if last_start else 0
                text, rest = text[:end], text[end:]
                if text.strip(f"\n{_PADDING}"):
                    yield _records(text, first_line, wanted, source.label, is_last=is_last)
                if is_last:
                    return
                first_line += text.count("\n")
                if len(rest) > limits.RECORD_SIZE:
                    raise too_large(source.label, first_line)


def _records(text: str, first_line: int, wanted: Wanted, label: str, *, is_last: bool) -> Records:
    lines = pc.split_pattern(pa.array([text]), "\n").flatten()
    bare = pc.ascii_trim(lines, _PADDING)
    is_filled = pc.greater(pc.binary_length(bare), 0)
    is_indented = pc.or_(pc.starts_with(lines, "\t"), pc.starts_with(lines, " "))
    follows_filled = pa.concat_arrays([pa.array([False]), is_filled[:-1]])
    is_attribute = pc.and_(pc.and_(is_filled, is_indented), follows_filled)
    is_start = pc.and_not(is_filled, is_attribute)
    starts = pc.indices_nonzero(is_start).cast(pa.int32())
    line_numbers, count = pc.add(starts.cast(pa.int64()), first_line), len(starts)
    blocks = pa.ListArray.from_arrays(pa.concat_arrays([starts, pa.array([len(lines)], pa.int32())]), lines)
    texts = pc.ascii_rtrim(pc.binary_join(blocks, "\n"), f"\n{_PADDING}")
    if (at := pc.index(pc.greater(pc.binary_length(texts), limits.RECORD_SIZE), True).as_py()) >= 0:
        raise too_large(label, line_numbers[at].as_py())

    owners = pc.subtract(pc.cumulative_sum(is_start.cast(pa.int64())), 1).filter(is_attribute)
    pairs = _Pairs.split(owners, bare.filter(is_attribute))
    values = pc.ascii_ltrim(pairs.values, " ")
    is_torn = pc.and_not(pc.starts_with(values, '"'), pc.ends_with(values, '"'))
    widths = _counts(owners, count)
    is_sound = pc.and_not(
        pc.and_(pc.greater(widths, 0), pc.equal(widths, _counts(pairs.records.filter(pc.invert(is_torn)), count))),
        is_indented.filter(is_start),
    )
    faults = pc.if_else(is_sound, None, MALFORMED)
    # A block ends in a blank line. Without one it is whole only if it stops after a value, and is not narrow.
    if is_last and not re.search(r"\n[ \t]*\n[\s\0\x1a]*\Z", text[len(text.rstrip(f"\n{_PADDING}")) :]):
        may_be_whole = is_sound[-1].as_py() and text.rstrip(_PADDING).endswith(("\n", '"'))
        faults = pa.concat_arrays([faults[:-1], pa.array([NO_LINE_END if may_be_whole else CUT_SHORT])])
    return Records(line_numbers, texts, faults, _fields(pairs._replace(values=values), count, wanted), widths)


def _fields(pairs: _Pairs, count: int, wanted: Wanted) -> Fields:
    fields: Fields = {}

    def add(name: str, records: pa.Array, values: pa.Array) -> None:
        firsts = values.take(pc.index_in(pa.arange(0, count), records))
        fields[name] = pc.coalesce(fields[name], firsts) if name in fields else firsts

    for name, records, quoted in pairs.by_name(lambda name: _is_av_pair(name) or wanted(name)):
        values = _unquoted(quoted)
        if (repeats := pc.starts_with(values, f"{name}=", ignore_case=True)).true_count:
            values = pc.if_else(repeats, pc.utf8_replace_slice(values, 0, len(name) + 1, ""), values)
        if wanted(name):
            add(name, records, values)
        if _is_av_pair(name):
            for inner in _Pairs.split(records, values).by_name(wanted):
                add(*inner)
    return fields


def _is_av_pair(name: str) -> bool:
    return name_key(name) == "ciscoavpair"


def _unquoted(values: pa.Array) -> pa.Array:
    if (is_quoted := pc.starts_with(values, '"')).true_count:
        values = pc.if_else(is_quoted, pc.utf8_slice_codeunits(values, 1, -1), values)
    has_escapes = pc.match_substring(values, "\\").true_count
    return pc.replace_substring_regex(values, r'\\(["\\])', r"\1") if has_escapes else values


def _counts(places: pa.Array, count: int) -> pa.Array:
    """How often each place from 0 comes, given them in order."""
    runs = pc.run_end_encode(places, run_end_type=pa.int64())
    lengths = pc.coalesce(pc.pairwise_diff(runs.run_ends), runs.run_ends)
    return lengths.take(pc.index_in(pa.arange(0, count), runs.values)).fill_null(0)
