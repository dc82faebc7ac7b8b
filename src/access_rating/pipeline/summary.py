"""What a run tells a billing clerk when it ends. Every figure is read from the marts."""

from datetime import date
from typing import Any

from duckdb import DuckDBPyConnection

from access_rating.ledger.posting import PostedMonth
from access_rating.pipeline.inputs import Inputs
from access_rating.reports.wording import counted, dollars
from access_rating.settings import Settings
from access_rating.workspace import Workspace

_FIGURES_END_AT = 40


def summary_lines(workspace: Workspace, marts: DuckDBPyConnection, inputs: Inputs, settings: Settings) -> list[str]:
    return [
        "",
        *_calls(marts, inputs),
        *_minutes(marts),
        *_charges(marts),
        *_alerts(marts),
        *_warnings(marts, settings),
        "",
        f"Published to {workspace.database}",
        f"and to       {workspace.published / 'parquet'}",
    ]


def closing_lines(marts: DuckDBPyConnection, through: date, posted: list[PostedMonth]) -> list[str]:
    if not posted:
        return ["", f"{through:%Y-%m} was already closed. The ledger is unchanged."]
    lines = [
        f"Closed {each.month:%Y-%m}: {counted(each.lines, 'line')}, {dollars(each.charges)} of charges"
        + (f", {dollars(each.adjustments)} of adjustments" if each.adjustments else "")
        for each in posted
    ]
    (as_of,) = _row(marts, "select max(as_of_date) from dim_billing_months")
    if not as_of or as_of < through:
        lines.append(f"Warning: {through:%Y-%m} has no calls yet. Its usage and facilities will come as adjustments.")
    return ["", *lines]


def _calls(marts: DuckDBPyConnection, inputs: Inputs) -> list[str]:
    states = ("read", "rated", "duplicate", "unbillable", "rejected")
    sums = ", ".join(f"coalesce(sum(records_{state}), 0)" for state in states)
    read, *counts = _row(marts, f"select {sums} from rpt_cdr_reconciliation")
    reasons = marts.sql("select reason, count(*) from rpt_rejected_cdrs group by 1 order by 2 desc, 1").fetchall()
    files = counted(len(inputs.calls), "file")
    return [
        _line("Calls read", f"{read:,}", f"in {files}, {sum(file.was_read for file in inputs.calls):,} new or changed"),
        *(_line(f"  {state}", f"{count:,}") for state, count in zip(states[1:], counts, strict=True)),
        *(_line("", f"{count:,}", reason) for reason, count in reasons),
        *([_line("", "", "(each is in rpt_rejected_cdrs)")] if reasons else []),
    ]


def _minutes(marts: DuckDBPyConnection) -> list[str]:
    first, last, total, at_interstate, voip, at_intrastate = _row(
        marts,
        """
        select min(usage_month), max(usage_month), sum(total_mou), sum(mou_at_interstate_rates), sum(voip_mou),
            sum(mou_at_intrastate_rates)
        from fct_rated_minutes
        """,
    )
    if first is None:
        return [_line("Minutes", "0", "no calls are rated yet: call files go in cdrs/")]
    return [
        _line("Minutes", f"{total:,.1f}", f"{first:%Y-%m} to {last:%Y-%m}"),
        _line("  at interstate rates", f"{at_interstate:,.1f}", f"of which {voip:,.1f} are intrastate VoIP"),
        _line("  at intrastate rates", f"{at_intrastate:,.1f}"),
    ]


def _charges(marts: DuckDBPyConnection) -> list[str]:
    groups = marts.sql(
        """
        select
            case when is_closed then 'billed' when line_type = 'charge' then 'pending' else 'pending adjustments' end,
            sum(amount), min(billing_month), max(billing_month)
        from fct_bill_lines group by 1 order by 1
        """
    ).fetchall()
    if not groups:
        return []
    return [
        _line("Charges", dollars(sum(group[1] for group in groups))),
        *(
            _line(f"  {name}", dollars(amount), f"{first:%Y-%m}" + (f" to {last:%Y-%m}" if last != first else ""))
            for name, amount, first, last in groups
        ),
    ]


def _alerts(marts: DuckDBPyConnection) -> list[str]:
    count, as_of = _row(marts, "select count(*) filter (needs_action), max(as_of_date) from rpt_alerts")
    return [_line("Alerts that need action", f"{count:,}", f"as of {as_of}, in rpt_alerts" if as_of else "")]


def _warnings(marts: DuckDBPyConnection, settings: Settings) -> list[str]:
    warnings = []
    (newest,) = _row(marts, "select max(last_call_date) from rpt_cdr_reconciliation")
    if newest and (age := (date.today() - newest).days) > settings.stale_after_days:
        warnings.append(f"Warning: the newest call is from {newest}, {age:,} days ago. Have calls stopped arriving?")
    unpriced = marts.sql(
        "select tariff_id from fct_rated_minutes except select tariff_id from fct_rule_impact order by 1"
    ).fetchall()
    if unpriced:
        warnings.append(f"Note: no rates, so minutes and no charges, for {', '.join(row[0] for row in unpriced)}.")
    return ["", *warnings] if warnings else []


def _row(marts: DuckDBPyConnection, sql: str) -> tuple[Any, ...]:
    return marts.sql(sql).fetchall()[0]


def _line(label: str, figure: str, note: str = "") -> str:
    return f"{label}{figure:>{max(_FIGURES_END_AT - len(label), 0)}}  {note}".rstrip()
