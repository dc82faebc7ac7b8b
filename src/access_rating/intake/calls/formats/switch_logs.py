"""Finds the records of an Asterisk or FreeSWITCH log, and gives them the standard fields by its feed's routes."""

from collections import Counter
from collections.abc import Callable, Generator, Iterator
from pathlib import Path

from access_rating.errors import InputError
from access_rating.intake.calls.feeds import Feed, Route
from access_rating.intake.calls.field_names import SWITCH_LAYOUTS, SwitchLayout
from access_rating.intake.calls.formats.interface import Source
from access_rating.intake.calls.text_records import Records, clean_text_query, split_rows_query
from access_rating.intake.tables.headers import name_key
from access_rating.intake.tables.scanning import CleanText
from access_rating.intake.tables.sheets import Sheet, check_width, open_sheets
from access_rating.intake.tables.splitting import Row, fit
from access_rating.intake.values import forms
from access_rating.storage.database import literal


def switch_records(
    sheets: list[Sheet],
    path: Path,
    label: str,
    feed: Feed,
    clean_text: CleanText | None,
    scratch: Path,
    is_answered: Callable[[forms.DecimalMark | None], str],
) -> Iterator[Records]:
    """The ways to read the log, fastest first."""
    layout = SWITCH_LAYOUTS[feed.format]
    filled = [sheet for sheet in sheets if sheet.head]
    if not filled:
        return
    if filled[0].title and len(filled) > 1:
        raise InputError(f"{label}: a switch log must be its workbook's only sheet. Save each as its own file")
    sheet = max(filled, key=lambda each: sum(len(row.cells) >= layout.widths[0] for row in each.head))
    check_width(len(sheet.head[-1].cells), f"{label}, row {sheet.head[-1].line}")
    first_line = _first_record_line(sheet, layout)
    mark = feed.decimal_mark or forms.decimal_mark_of(sheet.delimiter, sheet.sample(layout.fields.index("billsec")))
    width = Counter(len(row.cells) for row in sheet.head).most_common(1)[0][0]
    # Empty columns that a spreadsheet added would pass for one of the wider layouts, which all end in a sequence.
    is_padded = layout.fields_by_width.get(width, ("",))[-1] == "sequence" and "" in sheet.sample(width - 1)
    if sheet.delimiter and clean_text and width in layout.widths and not is_padded:
        query = clean_text_query(path, sheet.delimiter, first_line, width, _places(layout, width))
        yield Records(
            _as_standard(query, feed, is_answered(mark)), mark, expected_rows=clean_text.lines - first_line + 1
        )
    query = split_rows_query(_named_rows(sheet, first_line, layout), layout.fields, scratch)
    yield Records(_as_standard(query, feed, is_answered(mark)), mark)


def _first_record_line(sheet: Sheet, layout: SwitchLayout) -> int:
    """Passes over the title and the header that a person may have put above the log."""
    has_records = any(fit(row.cells, layout.widths) for row in sheet.head)
    for row in sheet.head:
        is_one_cell = sum(bool(cell.strip()) for cell in row.cells) == 1
        is_title = has_records and is_one_cell and row.text.count('"') % 2 == 0
        if not is_title and not _is_header(row, layout.fields.index("billsec")):
            return row.line
    return sheet.head[-1].line + 1


def _is_header(row: Row, billsec_at: int) -> bool:
    return (
        len(row.cells) > billsec_at
        and not row.cells[billsec_at].isdigit()
        and name_key(row.cells[billsec_at]) == "billsec"
    )


def _places(layout: SwitchLayout, width: int) -> dict[str, int | None]:
    present = layout.fields_by_width[width]
    return {name: present.index(name) if name in present else None for name in layout.fields}


def _named_rows(sheet: Sheet, first_line: int, layout: SwitchLayout) -> Iterator[Row]:
    places = {width: list(_places(layout, width).values()) for width in layout.widths}
    billsec_at = layout.fields.index("billsec")
    for row in sheet.rows(first_line, layout.widths):
        if row.fault:
            yield row
        elif not _is_header(row, billsec_at):
            width = len(row.cells)
            while width > layout.widths[0] and not row.cells[width - 1].strip():
                width -= 1
            yield Row(row.line, ["" if at is None else row.cells[at] for at in places[width]], "")


def _as_standard(query: str, feed: Feed, answered: str) -> str:
    layout = SWITCH_LAYOUTS[feed.format]
    route = " ".join(f"when {_claims(each)} then {number}" for number, each in enumerate(feed.routes, 1))
    routed = {
        name: f"[{', '.join(literal(_text(getattr(each, name))) for each in feed.routes)}][route]"
        for name in ("cic", "direction", "end_office", "routing", "end_user_ip")
    }
    fields = {name: f'"{own}"' for name, own in layout.standard.items()} | routed
    fields["record_id"] = f"coalesce({', '.join(layout.id_fields)})"
    return f"""
        select line_number, raw_line, null::varchar as charge_number, null::varchar as jip,
            {", ".join(f"{value}::varchar as {name}" for name, value in fields.items())},
            coalesce(split_fault, case when answered is null then 'unreadable disposition' end) as split_fault,
            case when not answered then 'not answered' when route is null then 'no route' end as unbillable_reason
        from (select *, {answered} as answered, case {route} end as route from ({query}))
    """


def _claims(route: Route) -> str:
    # In DuckDB's globs a backslash escapes, and in a user's it is itself.
    pattern = literal(route.match.replace("\\", "\\\\"))
    return f"""coalesce({forms.trimmed(f'"{route.field}"')}, '') glob {pattern}"""


def _text(value: str | bool | None) -> str | None:
    return str(value).lower() if isinstance(value, bool) else value


def read_log(source: Source, is_answered: Callable[[forms.DecimalMark | None], str]) -> Generator[Records, None, None]:
    source.refuse_parquet()
    with open_sheets(source.path, source.label) as sheets:
        yield from switch_records(
            sheets, source.path, source.label, source.feed, source.clean_text, source.scratch, is_answered
        )
