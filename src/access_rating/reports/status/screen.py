"""The first few chores of each kind, on one screen."""

import textwrap

from access_rating.reports.status.chores import Status, describe_unbilled
from access_rating.storage.database import Row

_WIDTH = 100
_SHOWN = 3
_LINES_EACH = 2


def screen_of(status: Status) -> str:
    as_of = f" as of {status.as_of}" if status.as_of else ""
    closing = f", {status.findings[0]['closing_month']:%Y-%m}" if status.findings else ""
    lines = [
        f"Worklist{as_of}, from the last run. The file to change is in brackets.",
        *(_group("Calls have stopped arriving", status.stopped_calls) if status.stopped_calls else []),
        *_group(f"Findings for the next close{closing}", status.findings),
        *_group("Rejected records", status.rejects, describe_unbilled(status.rejects)),
        *_group("Unrouted trunks", status.unrouted, describe_unbilled(status.unrouted)),
        *_group("Alerts, by deadline", [_with_deadline(alert) for alert in status.alerts]),
        *(_group("Differences from the other bill", status.differences) if status.differences else []),
    ]
    return "\n".join(lines)


def _group(title: str, chores: list[Row], in_all: str | None = None) -> list[str]:
    if not chores:
        return ["", f"{title}: none"]
    unshown = f" (the first {_SHOWN} of {len(chores):,} rows)" if len(chores) > _SHOWN else ""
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
