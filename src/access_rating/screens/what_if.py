"""Prints and writes what a what-if found."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

import duckdb

from access_rating.pipeline.comparing.scenario import Scenario
from access_rating.pipeline.comparing.what_if import Priced
from access_rating.reports.explain.page import Page
from access_rating.reports.files import write_csv
from access_rating.reports.wording import number
from access_rating.storage.database import Connection, Row, rows
from access_rating.words import counted, dollars

_SUMS = "sum(amount) as amount, sum(what_if_amount) as what_if_amount, sum(difference) as difference"
# A company has many carriers and elements, so those that do not change share a row.
_LARGEST_FIRST = """
    select case when has_moved then {column} else 'Unchanged' end as name, {sums}
    from (select *, bool_or(difference <> 0) over (partition by {column}) as has_moved from what_if)
    group by name, has_moved order by has_moved desc, abs(sum(difference)) desc, name
"""
_BREAKDOWNS = {
    "Carrier": _LARGEST_FIRST.format(column="customer_id", sums=_SUMS),
    "Element": _LARGEST_FIRST.format(column="element", sums=_SUMS),
    "Year": f"select year(usage_month)::text as name, {_SUMS} from what_if group by name order by name",
}
_FIGURES = ("As it is", "What if", "Difference", "%")


def report_what_if(scenario: Scenario, priced: Priced, target: Path) -> str:
    """Writes the lines to `target`, and gives the screen."""
    write_csv(target, priced.lines.column_names, priced.lines.to_pylist())
    with duckdb.connect() as lines:
        lines.register("what_if", priced.lines)
        page = _page(lines, scenario)
    notes = [
        *_after_the_calls(priced),
        *(f"Note: {name} is not a table, so it was not read." for name in scenario.other_files),
    ]
    return "\n".join([str(page), "", *notes, f"Wrote {target}"])


def _after_the_calls(priced: Priced) -> Iterator[str]:
    for table in priced.tables:
        last_call = priced.last_call_date
        if late := [start for start in table.new_rows_start if last_call and start > last_call]:
            yield (
                f"Note: the scenario's {table.name} table has {counted(len(late), 'row')} dated {late[0]} or later, "
                f"which is after the last call, on {last_call}. A what-if rates only the calls that you have. "
                "To see what such a row would do to them, give it an earlier date."
            )


def _page(lines: Connection, scenario: Scenario) -> Page:
    [total] = rows(
        lines,
        f"select 'Total' as name, {_SUMS}, min(usage_month) as first, max(usage_month) as last, "
        "bool_or(difference <> 0) as has_moved from what_if",
    )
    page = Page()
    page.heading(f"What if: {scenario.name}")
    page.step(f"With {', '.join(Path(name).name for name in scenario.tables)}.")
    if total["first"] is None:
        page.step("There are no charges to compare in these months, with the change or without it.")
    elif not total["has_moved"]:
        page.step(f"No charge changes from {total['first']:%Y-%m} to {total['last']:%Y-%m}.")
    else:
        page.step(f"Usage of {total['first']:%Y-%m} to {total['last']:%Y-%m}.")
        for title, query in _BREAKDOWNS.items():
            page.heading(f"By {title.lower()}")
            page.table([title], _FIGURES, map(_cells, [*rows(lines, query), total]))
    return page


def _cells(row: Row) -> list[str]:
    amount: Decimal = row["amount"]
    share = number(100 * row["difference"] / amount, 1) if amount else ""
    return [row["name"], dollars(amount), dollars(row["what_if_amount"]), dollars(row["difference"]), share]
