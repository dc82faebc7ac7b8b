"""What a run tells a billing clerk, or a scheduler, when it ends. Every figure is read from the published marts."""

from dataclasses import asdict
from datetime import date

from access_rating.months import month_range
from access_rating.pipeline.steps import Published
from access_rating.postgres import Copied
from access_rating.reports.silence import silence_since
from access_rating.screens.call_counts import hint_lines, record_counts, record_lines
from access_rating.screens.changes import change_lines, change_totals
from access_rating.screens.figures import figure_line, only_row
from access_rating.storage.database import Connection, Row, rows
from access_rating.words import counted, dollars
from access_rating.workspace import Workspace

_MINUTES = """
    select
        min(usage_month) as first_month, max(usage_month) as last_month,
        coalesce(sum(columns([
            'total_mou', 'mou_at_interstate_rates', 'voip_mou', 'mou_at_intrastate_rates', 'local_mou'
        ])), 0)
    from fct_rated_minutes
"""
_CHARGES = """
    select
        case when is_closed then 'billed' when line_type = 'adjustment' then 'pending_adjustments' else 'pending' end
            as state,
        sum(amount) as amount, min(billing_month) as first_month, max(billing_month) as last_month
    from fct_bill_lines group by 1 order by 1
"""


def summary_facts(marts: Connection, published: Published) -> Row:
    amounts = {group["state"]: group["amount"] for group in rows(marts, _CHARGES)}
    return {
        "call_files": {"all": published.call_files, "new_or_changed": published.new_call_files},
        "records": record_counts(marts),
        "minutes": rows(marts, _MINUTES)[0],
        "charges": {"billed": 0, "pending": 0, "pending_adjustments": 0} | amounts,
        "since_last_published": change_totals(marts),
        **({"postgres": asdict(published.postgres)} if isinstance(published.postgres, Copied) else {}),
    }


def summary_lines(workspace: Workspace, marts: Connection, published: Published, warnings: list[str]) -> list[str]:
    files = f"in {counted(published.call_files, 'file')}, {published.new_call_files:,} new or changed"
    (rejected,) = only_row(marts, "select count(*) from rpt_rejected_cdrs")
    return [
        "",
        *record_lines(marts, files),
        *([figure_line("", "", "(each is in rpt_rejected_cdrs)")] if rejected else []),
        *hint_lines(marts),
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
        *([_copied(published.postgres)] if isinstance(published.postgres, Copied) else []),
    ]


def summary_warnings(marts: Connection, published: Published) -> list[str]:
    warnings = list(published.notes)
    if isinstance(published.postgres, Copied):
        warnings += [f"Warning: {warning}" for warning in published.postgres.warnings]
    if silence := silence_since(marts, date.today(), published.settings.stale_after_days):
        newest, age = silence
        warnings.append(f"Warning: the newest call is from {newest}, {age:,} days ago. Have calls stopped arriving?")
    unpriced = marts.sql(
        "select tariff_id from fct_rated_minutes except select tariff_id from fct_rule_impact order by 1"
    ).fetchall()
    if unpriced:
        tariffs = ", ".join(row[0] for row in unpriced)
        warnings.append(f"Note: rates.csv has no rates for {tariffs}, so those minutes are counted but not charged.")
    return warnings


def _copied(copy: Copied) -> str:
    unchanged = f", and left {copy.unchanged:,} unchanged" if copy.unchanged else ""
    return f"Copied {counted(len(copy.copied), 'mart')} to the PostgreSQL schema {copy.schema}{unchanged}."


def _minutes(marts: Connection) -> list[str]:
    [mou] = rows(marts, _MINUTES)
    if mou["first_month"] is None:
        return [figure_line("Minutes", "0", "no calls are rated yet: call files go in cdrs/")]
    voip = f"of which {mou['voip_mou']:,.1f} are intrastate VoIP"
    return [
        figure_line("Minutes", f"{mou['total_mou']:,.1f}", f"{mou['first_month']:%Y-%m} to {mou['last_month']:%Y-%m}"),
        figure_line("  at interstate rates", f"{mou['mou_at_interstate_rates']:,.1f}", voip),
        figure_line("  at intrastate rates", f"{mou['mou_at_intrastate_rates']:,.1f}"),
        *([figure_line("  local", f"{mou['local_mou']:,.1f}")] if mou["local_mou"] else []),
    ]


def _charges(marts: Connection) -> list[str]:
    groups = marts.sql(_CHARGES).fetchall()
    if not groups:
        return []
    return [
        figure_line("Charges", dollars(sum(group[1] for group in groups))),
        *(
            figure_line(f"  {state.replace('_', ' ')}", dollars(amount), month_range(first, last))
            for state, amount, first, last in groups
        ),
    ]


def _alerts(marts: Connection) -> list[str]:
    count, as_of = only_row(marts, "select count(*) filter (needs_action), max(as_of_date) from rpt_alerts")
    return [figure_line("Alerts that need action", f"{count:,}", f"as of {as_of}, in rpt_alerts" if as_of else "")]


def _findings(marts: Connection) -> list[str]:
    count, month = only_row(marts, "select count(*), max(closing_month) from rpt_close_findings")
    return [figure_line("Findings", f"{count:,}", f"for the close of {month:%Y-%m}" if month else "")]
