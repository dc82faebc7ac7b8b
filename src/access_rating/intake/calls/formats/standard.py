"""Delimited text, a workbook or Parquet, whose fields are named by a header or by the feed."""

from collections.abc import Iterator
from contextlib import contextmanager

from access_rating.intake.calls.feeds.columns import Needs
from access_rating.intake.calls.formats import sheet_fields
from access_rating.intake.calls.formats.interface import FieldTable, Format, Source
from access_rating.intake.calls.formats.parquet import parquet_fields
from access_rating.intake.tables.batches import Body
from access_rating.intake.tables.decoding import Container
from access_rating.intake.tables.headers import find_table, locate_columns, name_key
from access_rating.intake.tables.rows import Sheet
from access_rating.intake.tables.sheets import open_sheets
from access_rating.intake.tables.splitting import RowShape


class Standard(Format):
    @contextmanager
    def open(self, source: Source, needs: Needs) -> Iterator[FieldTable | None]:
        if source.container is Container.PARQUET:
            expected = sheet_fields.expected_columns(needs)
            yield parquet_fields(source, lambda names: locate_columns(names, expected, source.label))
            return
        with open_sheets(source.path, source.label) as sheets:
            yield (_by_position if source.feed.fields else _by_header)(source, needs, sheets)


def _by_header(source: Source, needs: Needs, sheets: list[Sheet]) -> FieldTable | None:
    table = find_table(sheets, sheet_fields.expected_columns(needs), source.label)
    if table is None:
        return None
    names, places = table.header.cells, table.positions
    numeric = sheet_fields.numeric_place(needs, places)
    body = Body(
        table.first_line,
        RowShape(table.widths),
        sorted(set(places.values())),
        numeric,
        name_key(names[numeric]),
        table.without_repeated_headers,
    )
    return sheet_fields.field_table(source, table.sheet, body, names, places)


def _by_position(source: Source, needs: Needs, sheets: list[Sheet]) -> FieldTable | None:
    names = sheet_fields.names_by_position(source)
    places = sheet_fields.locate_positions(source, sheet_fields.expected_columns(needs))
    sheet = sheet_fields.only_sheet(sheets, len(names), source.label)
    if sheet is None:
        return None
    shape, numeric = sheet_fields.ragged_shape(source), sheet_fields.numeric_place(needs, places)
    body = Body(sheet.head[0].line, shape, sorted(set(places.values())), numeric)
    return sheet_fields.field_table(source, sheet, body, names, places)
