"""What carriers owe, by how long it has been due. The marts read no clock, so the reports age them."""

from dataclasses import dataclass
from datetime import date

from access_rating.reports.document import grouped, total
from access_rating.storage.database import Connection, Row, rows

# Each age's key and label, and the most days past due that it holds.
_AGES = [
    ("not_yet_due", "Not yet due", 0),
    ("days_1_to_30", "1-30 days", 30),
    ("days_31_to_60", "31-60 days", 60),
    ("days_61_to_90", "61-90 days", 90),
    ("over_90_days", "Over 90 days", float("inf")),
]
AGE_LABELS = {key: label for key, label, _ in _AGES}
# The columns of an ageing, which add up to its last.
AGEING_LABELS = AGE_LABELS | {"unapplied": "Unapplied", "open_amount": "Owed"}


@dataclass(frozen=True)
class Owed:
    """`invoices` are the open ones, oldest first, and `credits` each customer's unapplied credit."""

    today: date
    is_kept: bool
    invoices: list[Row]
    credits: list[Row]

    def by_customer(self) -> list[Row]:
        """The largest debt first."""
        customers = grouped([*self.invoices, *self.credits], ["customer_id"])
        ageing = [key | {"customer_name": own[0]["customer_name"]} | _ageing(own) for key, own in customers]
        return sorted(ageing, key=lambda row: (-row["open_amount"], row["customer_id"]))

    def in_all(self) -> Row:
        return _ageing([*self.invoices, *self.credits])


def read_owed(marts: Connection, today: date) -> Owed:
    receivables = rows(marts, "from fct_receivables order by due_date, customer_id, billing_month")
    unsettled = [row for row in receivables if row["open_amount"]]
    return Owed(
        today=today,
        is_kept=bool(receivables),
        invoices=[row | age_of(row["due_date"], today) for row in unsettled if row["invoice_number"]],
        credits=[row | {"age": "unapplied"} for row in unsettled if not row["invoice_number"]],
    )


def age_of(due_date: date, today: date) -> Row:
    days = max((today - due_date).days, 0)
    return {"days_overdue": days, "age": next(key for key, _, most in _AGES if days <= most)}


def _ageing(receivables: list[Row]) -> Row:
    ages = {key: total((row for row in receivables if row["age"] == key), "open_amount") for key in AGEING_LABELS}
    return ages | {key: total(receivables, key) for key in ("open_amount", "disputed")}
