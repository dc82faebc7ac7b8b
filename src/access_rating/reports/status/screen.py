"""The first few chores of each kind, on one screen."""

import textwrap

from access_rating.reports.ageing import AGEING_LABELS, Owed
from access_rating.reports.status.chores import Status, describe_unbilled
from access_rating.storage.database import Row
from access_rating.words import dollars

_WIDTH = 100
_SHOWN = 3
_LINES_EACH = 2


def screen_of(status: Status) -> str:
    as_of = f" as of {status.as_of}" if status.as_of else ""
    closing = f", {status.findings[0]['closing_month']:%Y-%m}" if status.findings else ""
    lines = [
        f"Worklist{as_of}, from the last run. The file to change is in brackets.",
        *_group_if_any("Calls have stopped arriving", status.stopped_calls),
        *_group(f"Findings for the next close{closing}", status.findings),
        *_group("Rejected records", status.rejects, describe_unbilled(status.rejects)),
        *_group("Unrouted trunks", status.unrouted, describe_unbilled(status.unrouted)),
        *_group("Alerts, by deadline", [_with_deadline(alert) for alert in status.alerts]),
        *_ageing(status.owed),
        *_group_if_any("Overdue invoices, oldest first", status.overdue),
        *_group_if_any("Open disputes", status.disputes),
        *_group_if_any("Unapplied credits", status.credits),
        *_group_if_any("Totals that differ from the other system's", status.differing_totals),
        *_group_if_any("Lines that differ from the other system's", status.differing_lines),
    ]
    return "\n".join(lines)


def _ageing(owed: Owed) -> list[str]:
    if not owed.is_kept:
        return []
    amounts = owed.in_all()
    cells = [(label, dollars(amounts[key])) for key, label in AGEING_LABELS.items()]
    widths = [max(map(len, cell)) + 2 for cell in cells]
    table = ["  " + "".join(map(str.rjust, line, widths)) for line in zip(*cells, strict=True)]
    return ["", f"Owed on {owed.today}, by days past due", *table]


def _group_if_any(title: str, chores: list[Row]) -> list[str]:
    return _group(title, chores) if chores else []


def _group(title: str, chores: list[Row], in_all: str | None = None) -> list[str]:
    if not chores:
        return ["", f"{title}: none"]
    unshown = f" (the worklist has {len(chores) - _SHOWN:,} more than these)" if len(chores) > _SHOWN else ""
    heading = f"{title}: {in_all or f'{len(chores):,}'}{unshown}"
    return ["", heading, *(line for row in chores[:_SHOWN] for line in _item(row["message"], row["file_to_change"]))]


def _item(words: str, file: str | None) -> list[str]:
    """The file to change is at the right of its last line, and is never cut."""
    right = f"[{file}]" if file else ""
    lines = textwrap.wrap(words, _WIDTH, initial_indent="  - ", subsequent_indent="    ", break_on_hyphens=False)
    if len(lines) == 1 and len(lines[0]) + 2 + len(right) > _WIDTH:
        lines.append("    ")
    elif len(lines) > _LINES_EACH or len(lines[-1]) + 2 + len(right) > _WIDTH:
        room = max(_WIDTH - 6 - len(right), 10)
        lines = [lines[0], "    " + textwrap.shorten(" ".join(lines[1:]), room, placeholder=" ...")]
    return [*lines[:-1], (lines[-1] + "  " + right.rjust(_WIDTH - 2 - len(lines[-1]))).rstrip()]


def _with_deadline(alert: Row) -> Row:
    about = ", ".join(filter(None, (alert["due_date"] and f"Due {alert['due_date']}", alert["customer_id"])))
    return alert | {"message": f"{about}: {alert['message']}"} if about else alert
