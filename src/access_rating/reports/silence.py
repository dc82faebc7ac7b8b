"""Whether calls have stopped arriving, which a run's summary and the worklist both say."""

from datetime import date

from access_rating.storage.database import Connection


def silence_since(marts: Connection, today: date, most_days: float) -> tuple[date, int] | None:
    """The day of the newest call and its age in days, if it is older than `most_days`."""
    [(newest,)] = marts.sql("select max(last_call_date) from rpt_cdr_reconciliation").fetchall()
    return (newest, days) if newest and (days := (today - newest).days) > most_days else None
