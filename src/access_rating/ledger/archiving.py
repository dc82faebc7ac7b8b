"""Drafts the totals that stand for the calls of archived months."""

from collections.abc import Iterable
from datetime import date

from access_rating.ledger.changing import Change
from access_rating.ledger.index import ARCHIVED
from access_rating.ledger.tables import columns_of
from access_rating.ledger.writing import now, write_folder
from access_rating.months import last_day
from access_rating.storage.database import Connection

# The tables that archiving reads besides the marts.
ARCHIVED_FROM = ("stg_cdrs__totals", "int_file_months")

# The models give the first day of 1900 to a record whose time cannot be read.
_OF_THE_DAYS = "call_date between date '{first}' and date '{last}' and call_date <> date '1900-01-01'"
_DAYS = """
    select call_date as batch_date, sum(records) as records
    from stg_cdrs__totals where {days} group by all having sum(records) > 0
"""
_FILES = """
    select * replace (true as was_archived) from int_file_months
    where usage_month between date '{first}' and date '{last}'
"""


def draft_archives(change: Change, marts: Connection, months: Iterable[date]) -> None:
    """The first month to be archived also takes every day before it."""
    for month in months:
        name = f"{month:%Y-%m}"
        bounds = {"first": month if change.index.archived else date.min, "last": last_day(month)}
        days = _OF_THE_DAYS.format(**bounds)
        queries = {"totals": _totals(days), "days": _DAYS.format(days=days), "call_files": _FILES.format(**bounds)}
        folder = change.new_folder(f"{ARCHIVED}/{name}")
        change.index.archived[name] = write_folder(marts, folder, queries, {"month": name, "archived_at": now()})


def _totals(days: str) -> str:
    """Each number that the ledger declares is summed, and each other column is a key, so none can be forgotten."""
    columns = [
        f"sum({name}) as {name}" if kind.startswith(("bigint", "decimal")) else name
        for name, kind in columns_of("totals").items()
    ]
    rated = f"select *, call_date as batch_date from stg_cdrs__totals where record_state = 'rated' and {days}"
    return f"select {', '.join(columns)} from ({rated}) group by all"
