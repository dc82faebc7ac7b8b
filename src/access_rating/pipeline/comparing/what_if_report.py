"""Prints and writes what a what-if found."""

from decimal import Decimal
from pathlib import Path

from access_rating.pipeline.comparing.scenario import Scenario
from access_rating.reports.explain.page import Page
from access_rating.reports.files import write_csv
from access_rating.reports.wording import dollars, number
from access_rating.storage.database import Connection, Row, rows

# The scratch build's own charges are those with the change, so the comparison's signs are turned round.
_LINES = """
    create temporary table what_if as
    select customer_id, usage_month, tariff_id, element, sum(other_amount) as amount,
        sum(our_amount) as what_if_amount, -sum(difference) as difference
    from int_charge_comparison
    where comparison = 'earlier_charges' and usage_month between ? and ?
    group by all
"""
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


def report(built: Connection, scenario: Scenario, target: Path) -> str:
    built.execute(_LINES, [scenario.first_month, scenario.last_month])
    write_csv(target, built.table("what_if").columns, rows(built, "from what_if order by all"))

    [total] = rows(
        built,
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
            page.table([title], _FIGURES, map(_cells, [*rows(built, query), total]))
    return f"{page}\n\nWrote {target}"


def _cells(row: Row) -> list[str]:
    amount: Decimal = row["amount"]
    share = number(100 * row["difference"] / amount, 1) if amount else ""
    return [row["name"], dollars(amount), dollars(row["what_if_amount"]), dollars(row["difference"]), share]
