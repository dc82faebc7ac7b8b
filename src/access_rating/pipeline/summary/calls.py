"""The summary's account of the call records."""

from duckdb import DuckDBPyConnection

from access_rating.pipeline.inputs import Inputs
from access_rating.pipeline.summary.layout import figure_line, only_row
from access_rating.reports.wording import counted


def call_lines(marts: DuckDBPyConnection, inputs: Inputs) -> list[str]:
    states = ("read", "rated", "duplicate", "unbillable", "rejected")
    sums = ", ".join(f"coalesce(sum(records_{state}), 0)" for state in states)
    read, *counts = only_row(marts, f"select {sums} from rpt_cdr_reconciliation")
    reasons = marts.sql("select reason, count(*) from rpt_rejected_cdrs group by 1 order by 2 desc, 1").fetchall()
    files = counted(len(inputs.calls), "file")
    return [
        figure_line(
            "Calls read", f"{read:,}", f"in {files}, {sum(file.was_read for file in inputs.calls):,} new or changed"
        ),
        *(figure_line(f"  {state}", f"{count:,}") for state, count in zip(states[1:], counts, strict=True)),
        *(figure_line("", f"{count:,}", reason) for reason, count in reasons),
        *([figure_line("", "", "(each is in rpt_rejected_cdrs)")] if reasons else []),
    ]
