"""Joins Parquet files of one schema into one, by copying their row groups' bytes and writing a new footer."""

import mmap
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

from access_rating.storage.thrift_compact import Struct, read_struct, write_struct

_MAGIC = b"PAR1"

# The numbers of fields in parquet.thrift.
_SCHEMA, _NUM_ROWS, _ROW_GROUPS = 2, 3, 4
_COLUMNS, _GROUP_OFFSETS, _GROUP_ORDINAL = 1, (5,), 7
_CHUNK_METADATA, _CHUNK_OFFSETS, _CHUNK_PAGE_INDEXES = 3, (2,), (4, 5, 6, 7)
_PAGE_OFFSETS = (9, 10, 11, 14)


def join_parquet(parts: Sequence[Path], target: Path) -> None:
    footers = []
    with target.open("wb") as joined:
        joined.write(_MAGIC)
        for path in parts:
            with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
                footer_at = len(content) - 8 - int.from_bytes(content[-8:-4], "little")
                footers.append(read_struct(BytesIO(content[footer_at:-8])))
                _move_row_groups(footers[-1], by=joined.tell() - len(_MAGIC))
                with memoryview(content) as view:
                    joined.write(view[len(_MAGIC) : footer_at])
        footer = write_struct(_merged(footers))
        joined.write(footer + len(footer).to_bytes(4, "little") + _MAGIC)


def _row_groups(footer: Struct) -> list[Struct]:
    return list(footer[_ROW_GROUPS][1][1])


def _move_row_groups(footer: Struct, by: int) -> None:
    def move(struct: Struct, offsets: Sequence[int], dropped: Sequence[int] = ()) -> None:
        for number in offsets:
            # An offset of 0 means that there is none.
            if number in struct and struct[number][1]:
                struct[number] = (struct[number][0], struct[number][1] + by)
        for number in dropped:
            struct.pop(number, None)

    for group in _row_groups(footer):
        move(group, _GROUP_OFFSETS, [_GROUP_ORDINAL])
        for chunk in group[_COLUMNS][1][1]:
            # A page index is optional, and holds offsets of its own.
            move(chunk, _CHUNK_OFFSETS, _CHUNK_PAGE_INDEXES)
            move(chunk[_CHUNK_METADATA][1], _PAGE_OFFSETS)


def _merged(footers: list[Struct]) -> Struct:
    first = footers[0]
    if any(footer[_SCHEMA] != first[_SCHEMA] for footer in footers):
        raise ValueError("Parquet files of different columns cannot be joined.")
    list_kind, (item_kind, _) = first[_ROW_GROUPS]
    return first | {
        _NUM_ROWS: (first[_NUM_ROWS][0], sum(footer[_NUM_ROWS][1] for footer in footers)),
        _ROW_GROUPS: (list_kind, (item_kind, [group for footer in footers for group in _row_groups(footer)])),
    }
