"""Thrift's compact encoding, as far as a Parquet footer uses it. Arrow reads a footer, but cannot move its offsets."""

from io import BytesIO
from typing import Any

# Each field's number gives its type and its value. A list's value is its items' type and the items.
Struct = dict[int, tuple[int, Any]]

_TRUE, _FALSE, _BYTE, _I16, _I32, _I64, _DOUBLE, _BINARY, _LIST, _STRUCT = 1, 2, 3, 4, 5, 6, 7, 8, 9, 12
_FIXED_BYTES = {_TRUE: 1, _FALSE: 1, _BYTE: 1, _DOUBLE: 8}
_LONG_LIST = 15


def read_struct(source: BytesIO) -> Struct:
    fields: Struct = {}
    number = 0
    while header := source.read(1)[0]:
        step, kind = divmod(header, 16)
        number = number + step if step else _read(source, _I16)
        fields[number] = (kind, None if kind in (_TRUE, _FALSE) else _read(source, kind))
    return fields


def write_struct(fields: Struct) -> bytes:
    parts, previous = [], 0
    for number, (kind, value) in fields.items():
        step, previous = number - previous, number
        parts.append(bytes([step * 16 + kind]) if 0 < step < 16 else bytes([kind]) + _write(_I16, number))
        if kind not in (_TRUE, _FALSE):
            parts.append(_write(kind, value))
    return b"".join(parts) + b"\0"


def _read(source: BytesIO, kind: int) -> Any:  # noqa: ANN401
    if kind in (_I16, _I32, _I64):
        zigzag = _read_varint(source)
        return (zigzag >> 1) ^ -(zigzag & 1)
    if kind == _BINARY:
        return source.read(_read_varint(source))
    if kind == _LIST:
        size, item_kind = divmod(source.read(1)[0], 16)
        return item_kind, [
            _read(source, item_kind) for _ in range(_read_varint(source) if size == _LONG_LIST else size)
        ]
    return read_struct(source) if kind == _STRUCT else source.read(_FIXED_BYTES[kind])


def _write(kind: int, value: Any) -> bytes:  # noqa: ANN401
    if kind in (_I16, _I32, _I64):
        return _varint((value << 1) ^ (value >> 63))
    if kind == _BINARY:
        return _varint(len(value)) + bytes(value)
    if kind == _LIST:
        item_kind, items = value
        header = bytes([min(len(items), _LONG_LIST) * 16 + item_kind])
        size = _varint(len(items)) if len(items) >= _LONG_LIST else b""
        return header + size + b"".join(_write(item_kind, item) for item in items)
    return write_struct(value) if kind == _STRUCT else bytes(value)


def _read_varint(source: BytesIO) -> int:
    value = shift = 0
    while (byte := source.read(1)[0]) >= 128:
        value |= (byte - 128) << shift
        shift += 7
    return value | byte << shift


def _varint(value: int) -> bytes:
    encoded = bytearray()
    while value >= 128:
        encoded.append(value % 128 + 128)
        value >>= 7
    return bytes([*encoded, value])
