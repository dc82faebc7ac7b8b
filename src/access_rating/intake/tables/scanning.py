"""One pass over a file's bytes, for its checksum and for whether it may be read without splitting it in Python."""

import codecs
from dataclasses import dataclass
from pathlib import Path

import xxhash

from access_rating.intake import limits
from access_rating.intake.tables.decoding import open_bytes


@dataclass(frozen=True)
class CleanText:
    """A file in UTF-8 with one kind of line end. `lines` leaves out blank lines at the end."""

    lines: int
    has_quotes: bool


@dataclass(frozen=True)
class Scan:
    checksum: str
    size_bytes: int
    clean_text: CleanText | None


def scan(path: Path, label: str) -> Scan:
    digest, decoder = xxhash.xxh3_128(), codecs.getincrementaldecoder("utf-8")()
    size = newlines = returns = pairs = closing_newlines = 0
    is_plain, has_quotes, last_byte = True, False, b""
    with open_bytes(path, label) as stream:
        while chunk := stream.read(limits.MEGABYTE // 4):
            digest.update(chunk)
            size += len(chunk)
            is_plain = is_plain and b"\0" not in chunk and _is_utf8(chunk, decoder)
            if is_plain:
                has_quotes = has_quotes or b'"' in chunk
                newlines += _count(chunk, b"\n")
                pairs += last_byte + chunk[:1] == b"\r\n"
                if b"\r" in chunk:
                    returns += _count(chunk, b"\r")
                    pairs += chunk.count(b"\r\n")
                text_end = len(chunk.rstrip(b"\r\n"))
                closing_newlines = chunk.count(b"\n", text_end) + (0 if text_end else closing_newlines)
                last_byte = chunk[-1:]
    is_plain = is_plain and not decoder.getstate()[0] and returns == pairs and pairs in (0, newlines)
    clean_text = CleanText(newlines - closing_newlines + 1, has_quotes)
    return Scan(digest.hexdigest(), size, clean_text if is_plain and last_byte != b"\x1a" else None)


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
