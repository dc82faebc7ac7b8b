"""The sheets of the worklist."""

from access_rating.reports.document import COUNT, DAY, DOLLARS, MINUTES, MONTH, Column, Sheet, Table
from access_rating.reports.status.chores import MOST_RECORDS, PRICED_MONTHS, Status
from access_rating.storage.database import Row

_FILE = Column("File to change", "file_to_change")
_CUSTOMER = Column("Customer", "customer_id")
_UNBILLED = [
    Column("Records", "records", COUNT, has_total=True),
    Column("Minutes", "minutes", MINUTES, has_total=True),
    Column("Likely dollars", "estimated_amount", DOLLARS, has_total=True),
    Column("First call", "first_date", DAY),
    Column("Last call", "last_date", DAY),
    Column("Found in", "found_in"),
    _FILE,
]
_ESTIMATE = (
    f"Likely dollars are an estimate: the minutes at what a minute earned in the last {PRICED_MONTHS} months of usage, "
    "in the same direction where that is known."
)
_FINDINGS = [Column("Month", "billing_month", MONTH), _CUSTOMER, Column("Finding", "message"), _FILE]
_ALERTS = [
    Column("Deadline", "due_date", DAY),
    Column("Raised", "alert_date", DAY),
    _CUSTOMER,
    Column("Tariff", "tariff_id"),
    Column("What to do", "message"),
    Column("Section", "section"),
    _FILE,
]
_DIFFERENCES = [
    _CUSTOMER,
    Column("Usage month", "usage_month", MONTH),
    Column("Line", "line"),
    Column("Ours", "our_amount", DOLLARS),
    Column("Other bill", "other_amount", DOLLARS),
    Column("Other less ours", "difference", DOLLARS, has_total=True),
    Column("From quantity", "quantity_difference", DOLLARS),
    Column("From rate", "rate_difference", DOLLARS),
    Column("Why", "explanation"),
    _FILE,
]
_RECORDS = [
    Column("File in cdrs/", "file_name"),
    Column("Line", "line_number", COUNT),
    Column("Day", "call_date", DAY),
    Column("Reason", "reason"),
    Column("Record as the file has it", "values_as_written"),
]


def sheets_of(status: Status) -> list[Sheet]:
    closing = f", {status.findings[0]['closing_month']:%B %Y}" if status.findings else ""
    is_cut = len(status.rejected_records) == MOST_RECORDS
    return [
        _sheet(
            "Findings",
            f"Findings for the next close{closing}",
            _FINDINGS,
            status.findings,
            "See to each before the close, or accept it there.",
        ),
        _sheet(
            "Rejects",
            "Rejected records, by cause",
            [Column("Cause", "cause"), *_UNBILLED],
            status.rejects,
            "Add the missing row, or mend the call file or its feed.yml. The next run rates them.",
            _ESTIMATE,
        ),
        _sheet(
            "Unrouted trunks",
            "Answered calls that no route claims",
            [Column("Trunk", "cause"), *_UNBILLED],
            status.unrouted,
            "Add a route for each: to a CIC and a direction, or to `unbillable` with your reason.",
            _ESTIMATE,
        ),
        _sheet("Alerts", "Alerts that need action, by deadline", _ALERTS, status.alerts, "Alerts change no bill."),
        _sheet(
            "Bill differences",
            "Differences from the other system's bill",
            _DIFFERENCES,
            status.differences,
            "Only those above comparison_tolerance in settings.yml. If ours is the wrong figure, correct its input.",
        ),
        _sheet(
            "Rejected records",
            "Each rejected record",
            _RECORDS,
            status.rejected_records,
            *([f"Only the latest {MOST_RECORDS:,}. The mart rpt_rejected_cdrs has them all."] * is_cut),
        ),
    ]


def _sheet(name: str, title: str, columns: list[Column], rows: list[Row], *notes: str) -> Sheet:
    shown = [row | {"file_to_change": row.get("file_to_change") or "No file"} for row in rows]
    return Sheet(name, title, [Table(columns, shown, if_empty="Nothing to do.")], notes=list(notes) if rows else [])
