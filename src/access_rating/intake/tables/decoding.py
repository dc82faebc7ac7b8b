"""The one decoder: a file's bytes to lines of text."""

import codecs
import io
import re
from collections.abc import Generator
from enum import Enum
from pathlib import Path

from access_rating.errors import InputError
from access_rating.intake import limits


class Container(Enum):
    TEXT = "text"
    GZIP = "gzip"
    PARQUET = "Parquet"
    WORKBOOK = "xlsx"


_SIGNATURES = {b"\x1f\x8b": Container.GZIP, b"PAR1": Container.PARQUET, b"PK\x03\x04": Container.WORKBOOK}
_UNSUPPORTED = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook",
    b"%PDF": "a PDF",
    b"BZh9": "packed with bzip2",
    b"\xfd7zXZ": "packed with xz",
    b"\x28\xb5\x2f\xfd": "packed with zstd",
    b"7z\xbc\xaf": "packed with 7-Zip",
}
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_FIRST_BYTES = 512
_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = "\x1a"


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Byte by byte, since a log that several programs append to may mix the two.
codecs.register_error("access_rating.windows_1252", _as_windows_1252)


def open_bytes(path: Path, label: str) -> io.BufferedReader:
    try:
        return path.open("rb")
    except (PermissionError, FileNotFoundError, IsADirectoryError) as error:
        raise InputError(f"{label}: cannot be read: {error.strerror}") from error


def _first_bytes(path: Path, label: str) -> bytes:
    with open_bytes(path, label) as stream:
        return stream.read(_FIRST_BYTES)


def container_of(path: Path, label: str) -> Container:
    """Judged by content, because rotated and renamed files have any name."""
    start = _first_bytes(path, label)
    for signature, what in _UNSUPPORTED.items():
        if start.startswith(signature):
            raise InputError(f"{label}: cannot be read: it is {what}. Save it as CSV or xlsx")
    return next((kind for signature, kind in _SIGNATURES.items() if start.startswith(signature)), Container.TEXT)


def encoding_of(content: bytes) -> str:
    start = content[:_FIRST_BYTES]
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even_zeros, odd_zeros = start[0::2].count(0), start[1::2].count(0)
    if max(even_zeros, odd_zeros) > len(start) / 3 and min(even_zeros, odd_zeros) < len(start) / 20:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    return "utf-8"


def open_text(path: Path, label: str) -> io.TextIOWrapper:
    """The text may start with a byte-order mark: see `without_marks`."""
    encoding = encoding_of(_first_bytes(path, label))
    errors = "access_rating.windows_1252" if encoding == "utf-8" else "replace"
    return io.TextIOWrapper(open_bytes(path, label), encoding, errors)


def read_lines(path: Path, label: str) -> Generator[tuple[int, str], None, None]:
    """Numbered lines. Each ends in a newline, except a last line that had none."""
    with open_text(path, label) as text:
        number = 0
        while line := text.readline(limits.LINE_CHARACTERS + 2):
            number += 1
            if len(line) > limits.LINE_CHARACTERS + 1:
                raise InputError(
                    f"{label}, row {number}: the line is longer than the limit of {limits.LINE_CHARACTERS:,} characters"
                )
            yield number, without_marks(line)


def read_small_text(path: Path, label: str, most_bytes: int) -> str:
    """The whole of a file that a person typed."""
    with open_bytes(path, label) as stream:
        content = stream.read(most_bytes + 1)
    if len(content) > most_bytes:
        raise InputError(f"{label}: it is larger than the limit of {most_bytes // limits.MEGABYTE} MB")
    check_code_page(content, label)
    return "".join(line for _, line in read_lines(path, label))


def without_marks(line: str) -> str:
    """Files joined end to end have a mark at each joint."""
    return line.lstrip(_BYTE_ORDER_MARK).removesuffix(_DOS_END_OF_FILE)


def check_code_page(content: bytes, label: str) -> None:
    """Refuses text in which Windows-1252 would garble names: no Western word has four accents in a row."""
    if encoding_of(content) != "utf-8":
        return
    for number, line in enumerate(content.splitlines(), 1):
        if re.search(rb"[\x80-\xff]{4}", line) and "\ufffd" in line.decode(errors="replace"):
            raise InputError(f"{label}, row {number}: the text is not UTF-8, UTF-16 or Windows-1252. Save it as UTF-8")
