"""Reads reports back, as their readers see them."""

import zipfile
from itertools import takewhile

from openpyxl import load_workbook
from pypdf import PdfReader


def pages(path):
    """Each page's lines, with runs of spaces closed up."""
    texts = (page.extract_text(extraction_mode="layout") for page in PdfReader(path).pages)
    return ["\n".join(" ".join(line.split()) for line in text.splitlines() if line.strip()) for text in texts]


def values(path):
    """Each sheet's rows, as a reader that does not recalculate sees them."""
    return {sheet.title: list(sheet.values) for sheet in load_workbook(path, data_only=True)}


def facts(sheets):
    rows = takewhile(lambda row: row[0] not in ("Jurisdiction", "Description"), sheets["Summary"])
    return {row[0]: row[1] for row in rows if row[1] is not None}


def table(rows, *columns, nth=0):
    """Some columns of a sheet's table that has them, its total included."""
    start = [at for at, row in enumerate(rows) if set(columns) <= set(row)][nth]
    body = takewhile(lambda row: any(value is not None for value in row), rows[start + 1 :])
    return [tuple(row[rows[start].index(column)] for column in columns) for row in body]


def raw_text(path):
    with zipfile.ZipFile(path) as archive:
        return b"".join(archive.read(name) for name in archive.namelist()).decode()
