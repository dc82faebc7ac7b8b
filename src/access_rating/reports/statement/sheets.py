"""The five sheets of a statement."""

from collections import defaultdict
from collections.abc import Callable
from datetime import timedelta
from decimal import Decimal

from access_rating.months import next_month
from access_rating.reports.statement.bill import Bill
from access_rating.reports.statement.layout import (
    DAY,
    DOLLARS,
    MINUTES,
    MONTH,
    PERCENT,
    QUANTITY,
    RATE,
    Column,
    Fact,
    Sheet,
    Table,
)
from access_rating.reports.wording import Cited, describe_days, describe_piu, describe_pvu
from access_rating.storage.database import Row

_USAGE_MONTH = Column("Usage month", "usage_month", MONTH)
_TARIFF = Column("Tariff", "tariff_id")
_SERVICE = Column("Service", "service")
_AMOUNT = Column("Amount", "amount", DOLLARS, has_total=True)
_USAGE = [_USAGE_MONTH, _TARIFF, Column("End office or facility", "place"), _SERVICE]
_LINE = [
    *_USAGE,
    Column("Element", "element"),
    Column("Jurisdiction", "jurisdiction"),
    Column("Rate basis", "rate_basis"),
    Column("Unit", "unit"),
    Column("Quantity", "quantity", QUANTITY),
    Column("Rate", "rate", RATE),
    _AMOUNT,
]
_USAGE_RUN_KEY = ("usage_month", "tariff_id", "service")
_MEASURES = {
    "total_mou": "All minutes",
    "unidentified_mou": "Of which unidentified",
    "floor_excess_mou": "Of those, over the floor",
    "interstate_mou": "Interstate",
    "intrastate_mou": "Intrastate",
    "voip_mou": "Intrastate VoIP",
    "mou_at_interstate_rates": "At interstate rates",
    "mou_at_intrastate_rates": "At intrastate rates",
}


def sheets_of(bill: Bill) -> list[Sheet]:
    return [_summary(bill), _charges(bill), _adjustments(bill), _minutes(bill), _factors(bill)]


def _summary(bill: Bill) -> Sheet:
    charges, adjustments = _of_type(bill.lines, "charge"), _of_type(bill.lines, "adjustment")
    facts = [
        Fact("Customer", bill.customer.name),
        Fact("Account", bill.customer.customer_id),
        *([Fact("CIC", ", ".join(bill.customer.cics))] if bill.customer.cics else []),
        Fact("Billing period from", bill.month, DAY),
        Fact("Through", next_month(bill.month) - timedelta(days=1), DAY),
        Fact("Charges", _total(charges), DOLLARS),
        Fact("Adjustments", _total(adjustments), DOLLARS),
        Fact("Total", _total(bill.lines), DOLLARS, is_total=True),
    ]
    by_service = [_TARIFF, _SERVICE, Column("Rate basis", "rate_basis"), _AMOUNT]
    by_month = [_USAGE_MONTH, _TARIFF, Column("What changed", "adjustment_reason"), _AMOUNT]
    tables = [
        Table(by_service, _summed(charges, by_service), "Charges by service"),
        Table(by_month, _summed(adjustments, by_month), "Adjustments to earlier months"),
    ]
    notes = ["A negative amount is a credit."] if any(line["amount"] < 0 for line in bill.lines) else []
    notes += [f"{row['tariff_id']}: {row['tariff_name']}, {row['section']}." for row in bill.tariffs]
    return Sheet("Summary", "Access statement", tables, facts, notes, is_wide=False)


def _charges(bill: Bill) -> Sheet:
    table = Table(_LINE, _of_type(bill.lines, "charge"), if_empty="This bill has no charges.")
    notes = [
        "Each amount is quantity x rate, rounded to the cent. Intrastate usage at interstate rates is the VoIP share.",
        *(f"Charges under {row['tariff_id']}: {row['charges_section']}." for row in bill.tariffs),
    ]
    return Sheet("Charges", "Charges", [table], notes=notes if table.rows else [])


def _adjustments(bill: Bill) -> Sheet:
    columns = [*_LINE, Column("What changed", "adjustment_detail")]
    table = Table(columns, _of_type(bill.lines, "adjustment"), if_empty="This bill has no adjustments.")
    notes = ["Each line is the difference from what was billed before for its usage month."]
    return Sheet("Adjustments", "Adjustments to earlier months", [table], notes=notes if table.rows else [])


def _minutes(bill: Bill) -> Sheet:
    usage = [
        row
        | {
            "intrastate_mou": row["total_mou"] - row["interstate_mou"],
            "mou_at_interstate_rates": row["interstate_mou"] + row["voip_mou"],
            "mou_at_intrastate_rates": row["total_mou"] - row["interstate_mou"] - row["voip_mou"],
        }
        for row in bill.support
        if not row["is_facility"]
    ]
    key = [_USAGE_MONTH, _TARIFF, Column("End office", "place"), _SERVICE]
    totalled = [Column(title, name, MINUTES, has_total=True) for name, title in _MEASURES.items()]
    plain = [Column(title, name, MINUTES) for name, title in _MEASURES.items()]
    tables = [
        Table(key + totalled, _of_type(usage, "charge"), if_empty="No minutes were charged in this month."),
        Table(key + plain, _of_type(usage, "adjustment"), "Earlier months, as corrected by the adjustments"),
    ]
    notes = [
        "Unidentified minutes have no jurisdiction in their call detail. The PIU splits them, except for terminating "
        "minutes over the floor, which are intrastate.",
        *(
            f"Under {row['tariff_id']}, call detail: {row['call_detail_section']}; floor: {row['floor_section']}."
            for row in bill.tariffs
        ),
    ]
    return Sheet("Minutes", "Minutes of use", tables, notes=notes if usage else [])


def _factors(bill: Bill) -> Sheet:
    columns = [*_USAGE, Column("PIU", "piu", PERCENT), Column("PVU", "pvu", PERCENT)]
    if not bill.is_closed:
        columns += [Column("Source of the PIU", "piu_origin"), Column("Source of the PVU", "pvu_origin")]
    factors = [
        row
        | {
            "piu": row["piu_pct"] / 100,
            "pvu": row["pvu_pct"] / 100,
            "piu_origin": _origin(bill, row, describe_piu),
            "pvu_origin": _origin(bill, row, describe_pvu),
        }
        for row in bill.support
    ]
    tables = [
        Table(columns, _of_type(factors, "charge"), if_empty="No factors were applied in this month."),
        Table(columns, _of_type(factors, "adjustment"), "Earlier months, as corrected by the adjustments"),
    ]
    notes = [
        "PIU, percent interstate usage: the interstate share of unidentified minutes, and of facilities.",
        "PVU, percent VoIP usage: the share of intrastate usage that is priced at interstate rates.",
        "A factor that changed within the month is shown as its weighted average.",
    ]
    return Sheet("Factors", "Factors applied", tables, notes=notes if factors else [])


def _origin(bill: Bill, usage: Row, describe: Callable[[Row], list[Cited]]) -> str:
    runs = [run for run in bill.factor_runs if all(run[key] == usage[key] for key in _USAGE_RUN_KEY)]
    texts = [
        "\n".join(f"{words} [{section}]" if section else words for words, section in describe(run)) for run in runs
    ]
    if len(set(texts)) == 1:
        return texts[0]
    return "\n".join(f"{describe_days(run)}: {text}" for run, text in zip(runs, texts, strict=True))


def _of_type(rows: list[Row], line_type: str) -> list[Row]:
    return [row for row in rows if row["line_type"] == line_type]


def _total(lines: list[Row]) -> Decimal:
    return sum((line["amount"] for line in lines), Decimal(0))


def _summed(lines: list[Row], columns: list[Column]) -> list[Row]:
    keys = [column.key for column in columns if not column.has_total]
    groups = defaultdict(list)
    for line in lines:
        groups[tuple(line[key] for key in keys)].append(line)
    return [dict(zip(keys, group, strict=True), amount=_total(groups[group])) for group in sorted(groups)]
