"""What `inspect` prints of a file's fields and records."""

from collections.abc import Sequence
from decimal import Decimal

from access_rating.intake.calls.preview import Field
from access_rating.storage.database import Connection

_RECORDS_SHOWN = 8
_REJECTS_SHOWN = 5
_WIDEST_CELL = 60

# The first records that are calls. A file with none shows its first records of any kind.
_FIRST_RECORDS = f"""
    select line_number, local_time, call_seconds, service, cic, office_code,
        nullif(ltrim(calling_number_digits, '?'), ''), nullif(ltrim(called_number_digits, '?'), ''),
        coalesce(reason, case when $1 then measured_jurisdiction else record_state end)
    from stg_cdrs__classified
    where record_number in (
        select record_number from calls order by unbillable_reason is not null, record_number limit {_RECORDS_SHOWN}
    )
    order by record_number
"""
_HEADINGS = ("Line", "Local time", "Seconds", "Service", "CIC", "End office", "Calling", "Called", "Result")


def field_lines(fields: Sequence[Field]) -> list[str]:
    if not fields:
        return []
    rows = [(field.name, ", ".join(field.read_as), " | ".join(field.examples)) for field in fields]
    return ["", *_table(("Field", "Read as", "Examples"), rows)]


def first_record_lines(models: Connection, *, knows_parties: bool) -> list[str]:
    rows = models.execute(_FIRST_RECORDS, [knows_parties]).fetchall()
    return ["", *_table(_HEADINGS, rows)] if rows else []


def reject_lines(models: Connection) -> list[str]:
    rejects = models.execute(
        """
        select min(line_number), reason, arg_min(values_as_written, record_number) from rpt_rejected_cdrs
        group by reason order by count(*) desc, reason limit ?
        """,
        [_REJECTS_SHOWN],
    ).fetchall()
    lines = [f"  line {line}: {reason} [{_cell(written, 2 * _WIDEST_CELL)}]" for line, reason, written in rejects]
    return ["", "The first record rejected for each reason:", *lines] if lines else []


def rated_lines(models: Connection) -> list[str]:
    """Totals to hold against the switch's own."""
    rows = models.sql(
        """
        select cic, office_code, service, min(call_date), max(call_date), sum(records), sum(total_seconds)
        from stg_cdrs__totals where record_state = 'rated' group by all order by sum(total_seconds) desc, 1, 2, 3
        """
    ).fetchall()
    shown = [(*row[:5], f"{row[5]:,}", row[6]) for row in rows[:_RECORDS_SHOWN]]
    more = [f"and {len(rows) - len(shown):,} more"] if len(rows) > len(shown) else []
    headings = ("CIC", "End office", "Service", "From", "To", "Rated calls", "Seconds")
    return ["", *_table(headings, shown), *more] if rows else []


def _table(headings: Sequence[str], rows: Sequence[Sequence[object]]) -> list[str]:
    cells = [headings, *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


def _cell(value: object, widest: int = _WIDEST_CELL) -> str:
    if isinstance(value, Decimal):
        return f"{value.normalize():,f}"
    text = "" if value is None else " ".join(str(value).split())
    return text if len(text) <= widest else f"{text[: widest - 3]}..."
