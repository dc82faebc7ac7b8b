"""One pass over a file's bytes, for its checksum and for whether it may be read without splitting it in Python."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

import xxhash

from access_rating.intake import limits
from access_rating.intake.tables.decoding import open_bytes

_LONE_RETURN = re.compile(rb"\r[^\n]")


@dataclass(frozen=True)
class Scan:
    """`is_clean_text` says that the file is UTF-8, and that each of its lines ends in a line feed, but for the last."""

    checksum: str
    size_bytes: int
    is_clean_text: bool


def scan(path: Path, label: str) -> Scan:
    digest, decoder = xxhash.xxh3_128(), codecs.getincrementaldecoder("utf-8")()
    size, is_clean, last_byte = 0, True, b""
    with open_bytes(path, label) as stream:
        while chunk := stream.read(limits.MEGABYTE // 4):
            digest.update(chunk)
            size += len(chunk)
            is_clean = is_clean and b"\0" not in chunk and _is_utf8(chunk, decoder)
            if is_clean and (last_byte == b"\r" or b"\r" in chunk):
                is_clean = not _LONE_RETURN.search(last_byte + chunk)
            last_byte = chunk[-1:]
    is_clean = is_clean and not decoder.getstate()[0] and last_byte not in (b"\r", b"\x1a")
    return Scan(digest.hexdigest(), size, is_clean)


def _is_utf8(chunk: bytes, decoder: codecs.IncrementalDecoder) -> bool:
    if chunk.isascii() and not decoder.getstate()[0]:
        return True
    try:
        decoder.decode(chunk)
    except UnicodeDecodeError:
        return False
    return True
