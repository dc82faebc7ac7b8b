"""Strict Open XML is an xlsx under other namespaces, in which openpyxl finds no sheet."""

import re
import shutil
import tempfile
import zipfile
from typing import IO

from access_rating.intake import limits

_STRICT_NAME = re.compile(rb"""((?:xmlns[:\w]*|Type)=["'])http://purl\.oclc\.org/ooxml/(\w+)/""")
_CONFORMANCE = re.compile(rb"""(<(?:\w+:)?workbook\b[^>]*?)\sconformance=["']\w+["']""")


def is_strict(archive: zipfile.ZipFile) -> bool:
    if "_rels/.rels" not in archive.namelist():
        return False
    with archive.open("_rels/.rels") as part:
        return _STRICT_NAME.search(part.read(limits.MEGABYTE)) is not None


def as_transitional(archive: zipfile.ZipFile) -> IO[bytes]:
    """A temporary copy under the usual namespaces, which each part declares at its start."""
    stream = tempfile.TemporaryFile()  # noqa: SIM115 (the caller closes it)
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in archive.namelist():
            with archive.open(name) as part, copy.open(name, "w") as copied:
                start = _CONFORMANCE.sub(rb"\1", part.read(limits.MEGABYTE), count=1)
                copied.write(_STRICT_NAME.sub(rb"\1http://schemas.openxmlformats.org/\2/2006/", start))
                shutil.copyfileobj(part, copied)
    return stream
