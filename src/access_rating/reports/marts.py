"""Questions that several reports ask of the published marts."""

from datetime import date

from access_rating.storage.database import Connection, rows


def is_closed(marts: Connection, month: date) -> bool:
    return bool(rows(marts, "from dim_billing_months where is_closed and billing_month >= ? limit 1", month))
