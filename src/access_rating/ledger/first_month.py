"""Refuses a first_month that would refund what was billed."""

from datetime import date

from access_rating.errors import InputError
from access_rating.ledger.reading import ClosedMonth, query_files


def check_first_month(first_month: date | None, months: list[ClosedMonth]) -> None:
    if not first_month or not months:
        return
    lines = [month.folder.tables["lines"] for month in months]
    early = f"tariff_id is not null and usage_month < date '{first_month}'"
    query = f"select min(usage_month), min(billing_month) from stored where {early}"
    [(used, billed)] = query_files(lines, query)
    if used:
        raise InputError(
            f"settings.yml: first_month is {first_month:%Y-%m}, but the ledger has billed usage of {used:%Y-%m}, "
            f"which would be refunded. Make it {used:%Y-%m} or earlier. To put old calls away, use "
            f"`access-rating archive`. If those bills were a mistake, use `access-rating reopen {billed:%Y-%m}`."
        )
