"""One pass over a file's bytes, for its checksum and for whether DuckDB may read it directly."""

import codecs
from dataclasses import dataclass
from pathlib import Path

import xxhash

from access_rating.intake import limits
from access_rating.intake.decoding import open_bytes


@dataclass(frozen=True)
class Scan:
    """`lines` leaves out blank lines at the end. It is None unless the file is UTF-8 with one kind of line end."""

    checksum: str
    size_bytes: int
    lines: int | None


def scan(path: Path, label: str) -> Scan:
    digest, decoder = xxhash.xxh3_128(), codecs.getincrementaldecoder("utf-8")()
    size = newlines = returns = pairs = closing_newlines = 0
    is_plain, last_byte = True, b""
    with open_bytes(path, label) as stream:
        while chunk := stream.read(limits.MEGABYTE // 4):
            digest.update(chunk)
            size += len(chunk)
            is_plain = is_plain and b"\0" not in chunk and _is_utf8(chunk, decoder)
            if is_plain:
                newlines += _count(chunk, b"\n")
                pairs += last_byte + chunk[:1] == b"\r\n"
                if b"\r" in chunk:
                    returns += _count(chunk, b"\r")
                    pairs += chunk.count(b"\r\n")
                text_end = len(chunk.rstrip(b"\r\n"))
                closing_newlines = chunk.count(b"\n", text_end) + (0 if text_end else closing_newlines)
                last_byte = chunk[-1:]
    is_plain = is_plain and not decoder.getstate()[0] and returns == pairs and pairs in (0, newlines)
    return Scan(
        digest.hexdigest(), size, newlines - closing_newlines + 1 if is_plain and last_byte != b"\x1a" else None
    )


def _count(chunk: bytes, byte: bytes) -> int:
    # replace() searches with memchr, which makes this several times faster than count().
    return len(chunk) - len(chunk.replace(byte, b""))


def _is_utf8(chunk: bytes, decoder: codecs.IncrementalDecoder) -> bool:
    if chunk.isascii() and not decoder.getstate()[0]:
        return True
    try:
        decoder.decode(chunk)
    except UnicodeDecodeError:
        return False
    return True
