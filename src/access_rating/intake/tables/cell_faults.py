"""Cells of a workbook that hold no value. They are here so that knowing them loads no openpyxl."""

from collections.abc import Collection, Iterable, Iterator

from access_rating.intake.tables.splitting import Row, is_blank

# Both the text of the cell and the fault of its row.
UNSAVED_FORMULA = "formula with no saved result"
ERROR_CELL = "error cell"

_ERRORS = ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!")
FAULT_OF_CELL = {UNSAVED_FORMULA: UNSAVED_FORMULA} | dict.fromkeys(_ERRORS, ERROR_CELL)


def judged_by_cell(rows: Iterable[Row], places: Collection[int]) -> Iterator[Row]:
    """Gives a row the fault of its cells at these places. Such a cell does no harm in a column that is not read."""
    for row in rows:
        if row.fault in (None, UNSAVED_FORMULA) and not FAULT_OF_CELL.keys().isdisjoint(row.cells):
            cells = [row.cells[at] for at in places if at < len(row.cells)]
            if not is_blank(cells):
                yield row._replace(fault=next(filter(None, map(FAULT_OF_CELL.get, cells)), None))
        else:
            yield row
