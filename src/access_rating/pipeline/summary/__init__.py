"""What a run tells a billing clerk when it ends. Every figure is read from the marts."""

from datetime import date

from duckdb import DuckDBPyConnection

from access_rating.months import month_range
from access_rating.pipeline.inputs import Inputs
from access_rating.pipeline.summary.calls import call_lines
from access_rating.pipeline.summary.changes import change_lines
from access_rating.pipeline.summary.layout import figure_line, only_row
from access_rating.reports.wording import dollars
from access_rating.settings import Settings
from access_rating.workspace import Workspace


def summary_lines(
    workspace: Workspace, marts: DuckDBPyConnection, inputs: Inputs, settings: Settings, notes: list[str]
) -> list[str]:
    warnings = [*notes, *_warnings(marts, settings)]
    return [
        "",
        *call_lines(marts, inputs),
        *_minutes(marts),
        *_charges(marts),
        *change_lines(marts),
        *_alerts(marts),
        *_findings(marts),
        *(["", *warnings] if warnings else []),
        "",
        "`access-rating status` shows what needs doing.",
        f"Published to {workspace.database}",
        f"and to       {workspace.published / 'parquet'}",
    ]


def _minutes(marts: DuckDBPyConnection) -> list[str]:
    first, last, total, at_interstate, voip, at_intrastate = only_row(
        marts,
        """
        select min(usage_month), max(usage_month), sum(total_mou), sum(mou_at_interstate_rates), sum(voip_mou),
            sum(mou_at_intrastate_rates)
        from fct_rated_minutes
        """,
    )
    if first is None:
        return [figure_line("Minutes", "0", "no calls are rated yet: call files go in cdrs/")]
    return [
        figure_line("Minutes", f"{total:,.1f}", f"{first:%Y-%m} to {last:%Y-%m}"),
        figure_line("  at interstate rates", f"{at_interstate:,.1f}", f"of which {voip:,.1f} are intrastate VoIP"),
        figure_line("  at intrastate rates", f"{at_intrastate:,.1f}"),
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
        figure_line("Charges", dollars(sum(group[1] for group in groups))),
        *(figure_line(f"  {name}", dollars(amount), month_range(first, last)) for name, amount, first, last in groups),
    ]


def _alerts(marts: DuckDBPyConnection) -> list[str]:
    count, as_of = only_row(marts, "select count(*) filter (needs_action), max(as_of_date) from rpt_alerts")
    return [figure_line("Alerts that need action", f"{count:,}", f"as of {as_of}, in rpt_alerts" if as_of else "")]


def _findings(marts: DuckDBPyConnection) -> list[str]:
    count, month = only_row(marts, "select count(*), max(closing_month) from rpt_close_findings")
    return [figure_line("Findings", f"{count:,}", f"for the close of {month:%Y-%m}" if month else "")]


def _warnings(marts: DuckDBPyConnection, settings: Settings) -> list[str]:
    warnings = []
    (newest,) = only_row(marts, "select max(last_call_date) from rpt_cdr_reconciliation")
    if newest and (age := (date.today() - newest).days) > settings.stale_after_days:
        warnings.append(f"Warning: the newest call is from {newest}, {age:,} days ago. Have calls stopped arriving?")
    unpriced = marts.sql(
        "select tariff_id from fct_rated_minutes except select tariff_id from fct_rule_impact order by 1"
    ).fetchall()
    if unpriced:
        warnings.append(f"Note: no rates, so minutes and no charges, for {', '.join(row[0] for row in unpriced)}.")
    return warnings
