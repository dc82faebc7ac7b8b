"""Posts months to the ledger, all or none."""

import shutil
from dataclasses import dataclass
from datetime import UTC, date, datetime
from decimal import Decimal
from pathlib import Path

from duckdb import DuckDBPyConnection

from access_rating import __version__
from access_rating.ledger.layout import CLOSING, INDEX, LINES, MANIFEST, checksum, read_index, write_json
from access_rating.months import months_through, next_month
from access_rating.storage.database import literal
from access_rating.storage.durable import flush, swap_in


@dataclass(frozen=True)
class PostedMonth:
    month: date
    lines: int
    charges: Decimal
    adjustments: Decimal


def post_through(ledger: Path, marts: DuckDBPyConnection, last: date) -> list[PostedMonth]:
    """Drafts every open month up to `last` beside the ledger, then commits them with one rename of the index."""
    months = _open_months(marts, last)
    if not months:
        return []
    index = read_index(ledger)
    drafts = ledger / CLOSING
    posted = []
    for month in months:
        folder = drafts / f"{month:%Y-%m}"
        posted.append(_draft_month(marts, month, folder))
        index[folder.name] = checksum(folder / MANIFEST)
    write_json(drafts / INDEX, {"months": index})
    flush(drafts)
    swap_in(drafts / INDEX, ledger / INDEX)
    finish_close(ledger)
    return posted


def finish_close(ledger: Path) -> None:
    """Moves committed drafts into place and drops the others. This also completes or undoes a killed close."""
    drafts = ledger / CLOSING
    if not drafts.exists():
        return
    for name in read_index(ledger):
        if (drafts / name).exists() and not (ledger / name).exists():
            (drafts / name).rename(ledger / name)
    flush(ledger)
    shutil.rmtree(drafts)


def _open_months(marts: DuckDBPyConnection, last: date) -> list[date]:
    [(last_closed, first_known)] = marts.sql(
        "select max(billing_month) filter (is_closed), min(billing_month) from dim_billing_months"
    ).fetchall()
    first = next_month(last_closed) if last_closed else min(first_known or last, last)
    return list(months_through(first, last))


def _draft_month(marts: DuckDBPyConnection, month: date, folder: Path) -> PostedMonth:
    folder.mkdir(parents=True)
    lines = f"select * exclude (is_closed) from fct_bill_lines where billing_month = date '{month}'"
    marts.execute(f"copy ({lines} order by all) to {literal(folder / LINES)} (format parquet)")
    [totals] = marts.sql(
        f"""
        select
            count(*),
            coalesce(sum(amount) filter (line_type = 'charge'), 0),
            coalesce(sum(amount) filter (line_type = 'adjustment'), 0)
        from ({lines})
        """
    ).fetchall()
    posted = PostedMonth(month, *totals)
    write_json(
        folder / MANIFEST,
        {
            "billing_month": folder.name,
            "closed_at": datetime.now(UTC).isoformat(timespec="seconds"),
            "product_version": __version__,
            "lines": posted.lines,
            "charges": str(posted.charges),
            "adjustments": str(posted.adjustments),
            "lines_sha256": checksum(folder / LINES),
        },
    )
    for path in (folder / LINES, folder / MANIFEST, folder):
        flush(path)
    return posted
