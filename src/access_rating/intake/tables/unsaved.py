"""How a workbook's formula that was never calculated is marked. It is here so that knowing it loads no openpyxl."""

# Both the text of the cell and the fault of its row.
UNSAVED_FORMULA = "formula with no saved result"
