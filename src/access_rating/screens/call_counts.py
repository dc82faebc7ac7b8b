"""The summary's account of the call records."""

from collections.abc import Iterator
from decimal import Decimal

from duckdb import DuckDBPyConnection

from access_rating.screens.figures import figure_line, only_row
from access_rating.words import counted

_MOST_NAMED = 5
_MOST_SHAPES = 3
# The reasons that may be lost revenue, and where each is mended.
_REMEDIES = {
    "no route": "add a route to feed.yml",
    "unknown CIC": "add it to customers.csv",
    "unknown end office": "add it to end_offices.csv",
    "no CIC": "in feed.yml, add a route that bills them by trunk, or one that sets them aside",
}
_FOR_A_BLANK = {
    "no CIC": 'such as {when: {cic: "", trunk: TG1}, cic: "0288"}, or {field: cic, match: "", unbillable: no carrier}',
    "unknown end office": "where it is blank, give the end_office in feed.yml",
}


def record_counts(marts: DuckDBPyConnection) -> dict[str, int]:
    """The records that were read, and those in each state."""
    states = ("read", "rated", "duplicate", "unbillable", "rejected")
    sums = ", ".join(f"coalesce(sum(records_{state}), 0)" for state in states)
    return dict(zip(states, only_row(marts, f"select {sums} from rpt_cdr_reconciliation"), strict=True))


def record_lines(marts: DuckDBPyConnection, source: str) -> list[str]:
    """The records by state and reason."""
    counts = record_counts(marts)
    lines = [figure_line("Calls read", f"{counts.pop('read'):,}", source)]
    for state, count in counts.items():
        lines.append(figure_line(f"  {state}", f"{count:,}"))
        if state in ("unbillable", "rejected"):
            lines += _reasons(marts, state)
    return lines


def hint_lines(marts: DuckDBPyConnection) -> list[str]:
    """What a better feed.yml might bill, or bill more exactly."""
    return [*_other_ends(marts), *_unplaced_numbers(marts), *_doubtful_numbers(marts)]


def _reasons(marts: DuckDBPyConnection, state: str) -> Iterator[str]:
    reasons = marts.execute(
        "select reason, sum(records), sum(seconds) from rpt_unbilled_calls where state = ? "
        "group by 1 order by 2 desc, 1",
        [state],
    ).fetchall()
    for reason, records, seconds in reasons:
        if reason in _REMEDIES:
            yield figure_line("", f"{records:,}", f"{reason}, {_minutes(seconds)}: {_REMEDIES[reason]}")
            yield from _at_fault(marts, reason)
        else:
            yield figure_line("", f"{records:,}", reason)


def _at_fault(marts: DuckDBPyConnection, reason: str) -> Iterator[str]:
    names = marts.execute(
        "select coalesce(cic, end_office, trunk, '(blank)'), sum(seconds) from rpt_unbilled_calls where reason = ? "
        "group by 1 order by 2 desc, 1",
        [reason],
    ).fetchall()
    if reason in _FOR_A_BLANK and (reason == "no CIC" or any(name == "(blank)" for name, _ in names)):
        yield figure_line("", "", f"  {_FOR_A_BLANK[reason]}")
    if reason == "no CIC":
        return
    for name, seconds in names[:_MOST_NAMED]:
        yield figure_line("", "", f"  {name}: {_minutes(seconds)}")
    if others := names[_MOST_NAMED:]:
        yield figure_line("", "", f"  and {len(others):,} more: {_minutes(sum(seconds for _, seconds in others))}")


def _other_ends(marts: DuckDBPyConnection) -> list[str]:
    count, file_name = only_row(
        marts,
        "select sum(records_with_unbilled_end), first(file_name order by records_with_unbilled_end desc, file_name) "
        "from rpt_cdr_reconciliation",
    )
    if not count:
        return []
    return [
        figure_line("Rows that two routes claim", f"{count:,}", f"billed in one direction only, most in {file_name}"),
        figure_line("", "", "(both_ends: true in feed.yml bills a forwarded call in both)"),
    ]


def _unplaced_numbers(marts: DuckDBPyConnection) -> list[str]:
    shapes = marts.sql(
        "select number_shape, sum(calls), sum(seconds) from rpt_unplaced_numbers group by 1 order by 2 desc, 1"
    ).fetchall()
    if not shapes:
        return []
    total = sum(calls for _, calls, _ in shapes)
    return [
        figure_line("Numbers with no place", f"{total:,}", "the commonest, with N for a digit and a for letters:"),
        *(
            figure_line("", f"{calls:,}", f"like {shape}, {_minutes(seconds)}")
            for shape, calls, seconds in shapes[:_MOST_SHAPES]
        ),
    ]


def _doubtful_numbers(marts: DuckDBPyConnection) -> list[str]:
    files, file_name, seconds = only_row(
        marts,
        "select count(*), min(file_name), sum(plus_and_ten_digits_seconds) from rpt_cdr_reconciliation "
        "where plus_and_ten_digits_seconds is not null",
    )
    if not files:
        return []
    others = f" and {counted(files - 1, 'other file')}" if files > 1 else ""
    return [
        f"Warning: most numbers with + in cdrs/{file_name}{others} have ten digits and no 1, so {_minutes(seconds)} "
        "are rated as foreign. Say which they are in feed.yml: numbers: {plus_and_ten_digits: national}, or foreign."
    ]


def _minutes(seconds: Decimal) -> str:
    return f"{seconds / 60:,.1f} minutes"
