"""What needs doing, as facts that the screen, the worklist and --json each show."""

from dataclasses import dataclass
from datetime import date
from pathlib import PurePosixPath

from access_rating.intake.calls.feed_files import FEED_FILE_NAMES
from access_rating.reports.document import grouped, total
from access_rating.reports.marts import report_marts
from access_rating.reports.wording import number
from access_rating.settings import read_settings
from access_rating.storage.database import Connection, Row, rows
from access_rating.words import counted, dollars
from access_rating.workspace import Workspace

MOST_RECORDS = 5000
PRICED_MONTHS = 3

_FINDINGS = (
    "from rpt_close_findings order by billing_month desc nulls first, abs(amount) desc nulls first, kind, message"
)
# What a minute has earned of late, for each direction and, where the direction is null, for both.
_PRICES = f"""
    recent as (select distinct usage_month from fct_rated_minutes order by 1 desc limit {PRICED_MONTHS}),
    earned as (
        select direction, total_mou, 0 as amount from fct_rated_minutes semi join recent using (usage_month)
        union all
        select replace(service, 'toll_free', 'originating'), 0, amount
        from fct_charges semi join recent using (usage_month) where facility_id is null
    ),
    prices as (
        select direction, sum(amount) / nullif(sum(total_mou), 0) as per_minute from earned group by rollup (direction)
    )
"""
_MEASURES = """
    cast(sum(records) as bigint) as records, cast(sum(seconds) / 60 as decimal(24, 6)) as minutes,
    cast(sum(seconds / 60 * coalesce(own.per_minute, overall.per_minute)) as decimal(24, 2)) as dollars,
    min(call_date) as first_date, max(call_date) as last_date, list(distinct file_name order by file_name) as files
"""
_PRICED = "left join prices as own using (direction) left join prices as overall on overall.direction is null"
_REJECTS = f"""
    with {_PRICES},
    rejects as (
        select
            *, 1 as records,
            case when reason not like '%duration%' then duration_seconds end as seconds,
            case reason when 'unknown CIC' then cic when 'unknown end office' then end_office end as code
        from rpt_rejected_cdrs
    )
    select reason, code, {_MEASURES} from rejects {_PRICED}
    group by reason, code order by dollars desc, minutes desc, records desc, reason, code
"""
_UNROUTED = f"""
    with {_PRICES},
    unrouted as (
        select *, null::varchar as direction, regexp_replace(file_name, '[^/]*$', '') as folder
        from rpt_unbilled_calls where reason = 'no route'
    )
    select trunk, folder, {_MEASURES} from unrouted {_PRICED} group by trunk, folder
"""
_RECORDS = f"""
    from rpt_rejected_cdrs order by call_date desc nulls first, file_name, line_number limit {MOST_RECORDS}
"""
_ALERTS = "from rpt_alerts where needs_action order by due_date nulls last, alert_date, customer_id, message"
_DIFFERENCES = """
    from rpt_bill_comparison where is_above_tolerance
    order by abs(difference) desc, customer_id, usage_month, source_row
"""
_FILE_OF_A_REJECT = {"unknown CIC": "customers.csv", "unknown end office": "end_offices.csv"}
_FILE_OF_AN_ALERT = {
    "data_overdue": "factor_reviews.csv",
    "designated_piu_notice": "factor_reviews.csv",
    "too_many_data_requests": "factor_reviews.csv",
    "too_many_audits": "factor_reviews.csv",
    "piu_overstated": "factor_reviews.csv",
    "customer_pays_audit": "factor_reviews.csv",
    "pvu_jump": "factor_reviews.csv",
    "unused_company_factor": "company_factors.csv",
    "unused_election": "company_factors.csv",
    "rates_not_at_parity": "rates.csv",
    "floor_excess": None,
    "old_adjustment": None,
}


@dataclass(frozen=True)
class Status:
    """Each finding and chore has a `kind`, a `message`, a `file_to_change` and its figures."""

    as_of: date | None
    findings: list[Row]
    stopped_calls: list[Row]
    rejects: list[Row]
    unrouted: list[Row]
    alerts: list[Row]
    differences: list[Row]
    rejected_records: list[Row]

    @property
    def chores(self) -> list[Row]:
        return [*self.stopped_calls, *self.rejects, *self.unrouted, *self.alerts, *self.differences]


def read_status(workspace: Workspace, today: date | None = None) -> Status:
    today = today or date.today()
    with report_marts(workspace) as marts:
        return Status(
            as_of=rows(marts, "select max(as_of_date) as day from dim_billing_months")[0]["day"],
            findings=[row | {"file_to_change": _file_of_finding(workspace, row)} for row in rows(marts, _FINDINGS)],
            stopped_calls=_stopped_calls(marts, today, read_settings(workspace).stale_after_days),
            rejects=[_unbilled(_reject(row), "rejected_records") for row in rows(marts, _REJECTS)],
            unrouted=[_unbilled(row, "unrouted_records") for row in _unrouted(workspace, rows(marts, _UNROUTED))],
            alerts=[row | {"file_to_change": _file_of_alert(row)} for row in rows(marts, _ALERTS)],
            differences=[_difference(row) for row in rows(marts, _DIFFERENCES)],
            rejected_records=rows(marts, _RECORDS),
        )


def describe_unbilled(causes: list[Row]) -> str:
    figures = [counted(int(total(causes, "records")), "record")]
    if minutes := total(causes, "minutes"):
        figures.append(f"{number(minutes, 1)} minutes")
    if any(row["estimated_amount"] is not None for row in causes):
        figures.append(f"about {dollars(total(causes, 'estimated_amount'))}")
    return ", ".join(figures)


def _stopped_calls(marts: Connection, today: date, most_days: float) -> list[Row]:
    newest = rows(marts, "select max(last_call_date) as day from rpt_cdr_reconciliation")[0]["day"]
    if newest is None or (days := (today - newest).days) <= most_days:
        return []
    message = f"The newest call is from {newest}, {counted(days, 'day')} ago. Check that call files still arrive."
    return [
        {
            "kind": "calls_stopped",
            "message": message,
            "file_to_change": "cdrs/",
            "newest_call_date": newest,
            "days": days,
        }
    ]


def _unbilled(row: Row, kind: str) -> Row:
    row = row | {"kind": kind, "estimated_amount": row["dollars"], "file_to_change": row["file"]}
    return row | {"message": f"{row['cause']}: {describe_unbilled([row])}."}


def _reject(row: Row) -> Row:
    found_in = _call_files(row["files"])
    cause = " ".join(filter(None, (row["reason"], row["code"])))
    file = _FILE_OF_A_REJECT.get(row["reason"], found_in)
    return row | {"cause": cause[:1].upper() + cause[1:], "found_in": found_in, "file": file}


def _unrouted(workspace: Workspace, by_folder: list[Row]) -> list[Row]:
    fed = [row | {"file": _feed_of(workspace, row["folder"])} for row in by_folder]
    trunks = [
        key
        | {name: total(alike, name) for name in ("records", "minutes")}
        | {
            "dollars": None if alike[0]["dollars"] is None else total(alike, "dollars"),
            "cause": key["trunk"] or "(blank)",
            "first_date": min((row["first_date"] for row in alike if row["first_date"]), default=None),
            "last_date": max((row["last_date"] for row in alike if row["last_date"]), default=None),
            "found_in": _call_files(sorted(name for row in alike for name in row["files"])),
        }
        for key, alike in grouped(fed, ["trunk", "file"])
    ]
    return sorted(trunks, key=lambda row: (-row["minutes"], row["cause"], row["file"]))


def _feed_of(workspace: Workspace, folder: str) -> str:
    """The nearest one, in the folder or above it."""
    start = PurePosixPath("cdrs", folder)
    for each in (start, *start.parents[:-1]):
        for path in (workspace.root / each).glob("*"):
            if path.name.lower() in FEED_FILE_NAMES:
                return f"{each}/{path.name}"
    return f"{start}/feed.yml"


def _call_files(names: list[str]) -> str:
    return f"cdrs/{names[-1]}" + (f" and {len(names) - 1:,} more" if len(names) > 1 else "")


def _file_of_finding(workspace: Workspace, finding: Row) -> str | None:
    if finding["file_to_change"] in FEED_FILE_NAMES and finding["file_name"]:
        return _feed_of(workspace, finding["file_name"].rpartition("/")[0])
    return finding["file_to_change"] or None


def _file_of_alert(alert: Row) -> str | None:
    if alert["kind"] != "fractional_factor":
        return _FILE_OF_AN_ALERT.get(alert["kind"], "customer_factors.csv")
    if alert["customer_id"] is None:
        return "company_factors.csv"
    if alert["message"].startswith("Review"):
        return "factor_reviews.csv"
    return "pvu_agreements.csv" if alert["message"].startswith("The agreed") else "customer_factors.csv"


def _difference(row: Row) -> Row:
    keys = [row[key] for key in ("end_office", "facility_id", "service", "element", "jurisdiction")]
    keys += [f"at {row['rate_basis']} rates"] if row["rate_basis"] else []
    line = ", ".join(filter(None, keys)) or "the month's total"
    gap = f"{dollars(abs(row['difference']))} {'more' if row['difference'] > 0 else 'less'} than ours"
    message = f"{row['customer_id']} {row['usage_month']:%Y-%m}, {line}: {gap}. {row['explanation'] or ''}"
    return row | {
        "kind": "bill_line_differs",
        "message": message.rstrip(),
        "file_to_change": "other_bills.csv" + (f", row {row['source_row']}" if row["source_row"] else ""),
        "line": line,
    }
