"""Questions that several reports ask of the published marts."""

from datetime import date

from access_rating.errors import InputError
from access_rating.storage.database import Connection, rows


def is_closed(marts: Connection, month: date) -> bool:
    return bool(rows(marts, "from dim_billing_months where is_closed and billing_month >= ? limit 1", month))


def has_mart(marts: Connection, name: str) -> bool:
    """False for a mart that is newer than the release that last published."""
    return bool(rows(marts, "from information_schema.tables where table_name = ?", name))


def require_mart(marts: Connection, name: str) -> None:
    if not has_mart(marts, name):
        raise InputError("An earlier release published these marts. Run `access-rating run`, then try again.")
