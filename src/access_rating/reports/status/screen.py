"""The first few chores of each kind, on one screen."""

import textwrap
from collections.abc import Callable

from access_rating.reports.document import total
from access_rating.reports.status.chores import Chores
from access_rating.reports.wording import counted, dollars, number
from access_rating.storage.database import Row

_WIDTH = 100
_SHOWN = 3
_LINES_EACH = 2


def screen_lines(chores: Chores) -> list[str]:
    closing = f", {chores.findings[0]['closing_month']:%Y-%m}" if chores.findings else ""
    return [
        *_part(f"Findings for the next close{closing}", chores.findings, lambda row: row["message"]),
        *_part("Rejected records", chores.rejects, _unbilled, _unbilled_in_all(chores.rejects)),
        *_part("Unrouted trunks", chores.unrouted, _unbilled, _unbilled_in_all(chores.unrouted)),
        *_part("Alerts, by deadline", chores.alerts, _alert),
        *(_part("Differences from the other bill", chores.differences, _difference) if chores.differences else []),
    ]


def _part(title: str, rows: list[Row], describe: Callable[[Row], str], in_all: str | None = None) -> list[str]:
    if not rows:
        return [f"{title}: none", ""]
    unshown = f" (the first {_SHOWN} of {len(rows):,} rows)" if len(rows) > _SHOWN else ""
    heading = f"{title}: {in_all or f'{len(rows):,}'}{unshown}"
    return [heading, *(line for row in rows[:_SHOWN] for line in _item(describe(row), row["file"])), ""]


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


def _unbilled(row: Row) -> str:
    return f"{row['cause']}: {_unbilled_in_all([row])}"


def _unbilled_in_all(rows: list[Row]) -> str:
    parts = [counted(int(total(rows, "records")), "record")]
    if minutes := total(rows, "minutes"):
        parts.append(f"{number(minutes, 1)} minutes")
    if any(row["dollars"] is not None for row in rows):
        parts.append(f"about {dollars(total(rows, 'dollars'))}")
    return ", ".join(parts)


def _alert(row: Row) -> str:
    about = ", ".join(filter(None, (row["due_date"] and f"Due {row['due_date']}", row["customer_id"])))
    return f"{about}: {row['message']}" if about else row["message"]


def _difference(row: Row) -> str:
    gap = f"{dollars(abs(row['difference']))} {'more' if row['difference'] > 0 else 'less'} than ours"
    return f"{row['customer_id']} {row['usage_month']:%Y-%m}, {row['line']}: {gap}. {row['explanation'] or ''}"
