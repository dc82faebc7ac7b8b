"""The rules of accounts again, one sum at a time. Change this from the rules, never from the models."""

from collections import Counter, namedtuple
from decimal import ROUND_HALF_UP, Decimal

Invoice = namedtuple("Invoice", "month bill_date due_date total late_daily_pct")
Receipt = namedtuple("Receipt", "day is_write_off amount month")


def counted(invoices, receipts):
    """The receipts of one customer that are not left out. Every month's balance is kept."""
    standing = {invoice.month for invoice in invoices}
    first = min((invoice.bill_date for invoice in invoices), default=None)
    return [each for each in receipts if each.month in standing or (each.day >= first if first else each.month)]


def settle(invoices, receipts, protected):
    """Gives one customer's open amounts by month, where None is unapplied, and its late charges by both months."""
    owed = {invoice.month: max(invoice.total, 0) for invoice in sorted(invoices)}
    parts = {month: [] for month in owed}

    def pay(receipt, month):
        part = min(receipt.amount, owed[month])
        owed[month] -= part
        parts[month].append(receipt._replace(amount=part))
        return receipt._replace(amount=receipt.amount - part)

    def in_order(some):
        return sorted(some, key=lambda each: each[:2])

    loose = [pay(each, each.month) if each.month in owed else each for each in in_order(counted(invoices, receipts))]
    loose += [Receipt(invoice.bill_date, True, -invoice.total, None) for invoice in invoices if invoice.total < 0]
    unapplied = 0
    for receipt in in_order(loose):
        rest = receipt
        for month in owed:
            rest = pay(rest, month)
        unapplied += rest.amount

    late = Counter()
    for invoice in invoices:
        room = max(invoice.total - protected.get(invoice.month, 0), 0)
        for part in in_order(parts[invoice.month]):
            bearing, days = min(part.amount, room), (part.day - invoice.due_date).days
            room -= bearing
            if days > 0 and not part.is_write_off:
                growth = (1 + Decimal(invoice.late_daily_pct or 0) / 100) ** days
                late[invoice.month, part.day.replace(day=1)] += bearing * (growth - 1)
    cents = Counter({key: charge.quantize(Decimal("0.01"), ROUND_HALF_UP) for key, charge in late.items()})
    return owed | ({None: -unapplied} if unapplied else {}), +cents
