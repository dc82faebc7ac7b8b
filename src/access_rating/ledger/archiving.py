"""Drafts the totals that stand for the calls of archived months."""

from collections.abc import Iterable
from datetime import date, timedelta

from access_rating.ledger.changing import Change
from access_rating.ledger.layout import ARCHIVED
from access_rating.ledger.writing import now, write_folder
from access_rating.months import last_day
from access_rating.storage.database import Connection

# The tables that archiving reads besides the marts.
ARCHIVED_FROM = ("stg_cdrs__totals",)

# The day that the models give a record whose time cannot be read.
_NO_DAY = date(1900, 1, 1)

_TOTALS = """
    select
        call_date as batch_date, cic, office_code, service, is_ip_end_user, is_tandem_routed, sum(records) as records,
        sum(total_seconds) as total_seconds, sum(measured_interstate_seconds) as measured_interstate_seconds,
        sum(unidentified_seconds) as unidentified_seconds, sum(measured_local_seconds) as measured_local_seconds
    from stg_cdrs__totals where state = 'rated' and {days} group by all
"""
_DAYS = """
    select call_date as batch_date, sum(records) as records
    from stg_cdrs__totals where {days} group by all having sum(records) > 0
"""


def draft_archives(change: Change, marts: Connection, months: Iterable[date]) -> None:
    """The first month to be archived also takes every day before it."""
    for month in months:
        name = f"{month:%Y-%m}"
        first = month if change.index.archived else _NO_DAY + timedelta(days=1)
        days = f"call_date between date '{first}' and date '{last_day(month)}'"
        queries = {"totals": _TOTALS.format(days=days), "days": _DAYS.format(days=days)}
        folder = change.new_folder(f"{ARCHIVED}/{name}")
        change.index.archived[name] = write_folder(marts, folder, queries, {"month": name, "archived_at": now()})
