"""Finds the records of an EMI Category 11 file, whose fields are at fixed positions."""

import re
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path

from access_rating.errors import InputError
from access_rating.intake.calls.feeds import Feed
from access_rating.intake.calls.formats.interface import Source
from access_rating.intake.calls.text_records import Records, split_rows_query
from access_rating.intake.tables.decoding import Container, read_lines
from access_rating.intake.tables.splitting import Row
from access_rating.storage.database import literal

_RECORD_LENGTH = 210
_LAST_POSITION_READ = 67
_DIRECTION_CODES = {"1": "originating", "2": "terminating"}
_RECORD_START = re.compile(r"11\d{10}|20\d{4}")


def emi_records(path: Path, label: str, feed: Feed, scratch: Path) -> Iterator[Records]:
    codes = feed.direction_codes or _DIRECTION_CODES
    direction = " ".join(f"when {literal(code)} then {literal(word)}" for code, word in codes.items())
    yield Records(f"""
        select line_number, split_fault, raw_line, unbillable_reason,
            printf('20%s-%s-%s %s:%s:%s', r[7:8], r[9:10], r[11:12], r[55:56], r[57:58], r[59:60]) as start_time,
            case
                when regexp_full_match(r[61:67], '\\d{{4}}[0-5]\\d\\d')
                    then (r[61:64]::int * 60 + r[65:66]::int)::varchar || if(r[67] = '0', '', '.' || r[67])
                else 'MMMMSST ' || r[61:67]
            end as duration_seconds,
            case r[40] {direction} else 'code ' || r[40] end as direction,
            r[46:49] as cic,
            r[15:24] as calling_number,
            r[30:39] as called_number,
            null::varchar as end_office, null::varchar as record_id, null::varchar as charge_number,
            null::varchar as jip, null::varchar as end_user_ip, null::varchar as routing
        from ({split_rows_query(_rows(path, label), ["r"], scratch)})
    """)


def _rows(path: Path, label: str) -> Iterator[Row]:
    shortest = _LAST_POSITION_READ if _has_lost_padding(path, label) else _RECORD_LENGTH
    for number, line in read_lines(path, label):
        for record in _unblocked(line.removesuffix("\n")):
            if (record.startswith("20") and record[:6].isdigit()) or not record.strip():
                continue
            if not record.startswith("11"):
                yield Row(number, [], record, "not an EMI category 11 record")
            elif len(record) < shortest:
                yield Row(number, [], record, "record cut short")
            else:
                yield Row(number, [record[:_LAST_POSITION_READ]], record)


def _has_lost_padding(path: Path, label: str) -> bool:
    """Editors and file transfers strip the spaces that fill each record out."""
    with closing(read_lines(path, label)) as lines:
        whole = [line for _, line in islice(lines, 100) if line.startswith("11") and line.endswith("\n")]
    stripped = [line for line in whole if len(line) <= _RECORD_LENGTH and not line.endswith(" \n")]
    return len(stripped) * 2 > len(whole)


def _unblocked(line: str) -> list[str]:
    """A mainframe may send records with no line ends between them. They must not pass for one record's modules."""
    if len(line) < 2 * _RECORD_LENGTH or not _RECORD_START.match(line, _RECORD_LENGTH):
        return [line]
    return [line[start : start + _RECORD_LENGTH] for start in range(0, len(line), _RECORD_LENGTH)]


def read(source: Source) -> Generator[Records, None, None]:
    source.refuse_parquet()
    if source.container is not Container.TEXT:
        raise InputError(f"{source.label}: an EMI file must be text, and this is {source.container.value}")
    yield from emi_records(source.path, source.label, source.feed, source.scratch)
