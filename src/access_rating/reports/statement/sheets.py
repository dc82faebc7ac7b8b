"""The sheets of a statement."""

from collections.abc import Callable

from access_rating.reports.bill import Bill
from access_rating.reports.causes import by_cause
from access_rating.reports.document import (
    CODE,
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
    grouped,
    summed,
    total,
)
from access_rating.reports.wording import (
    BY_TRANSPORT,
    Cited,
    cited,
    describe_days,
    describe_floor,
    describe_piu,
    describe_pvu,
    describe_units,
    element_name,
    month_ranges,
)
from access_rating.storage.database import Row

_USAGE_MONTH = Column("Usage month", "usage_month", MONTH)
_TARIFF = Column("Tariff", "tariff_id")
_SERVICE = Column("Service", "service", CODE)
_RATE_BASIS = Column("Rate basis", "rate_basis", CODE)
_AMOUNT = Column("Amount", "amount", DOLLARS, has_total=True)
_USAGE = [_USAGE_MONTH, _TARIFF, Column("End office or facility", "place"), _SERVICE]
_PRICE = [
    *_USAGE,
    Column("Element", "element_name"),
    Column("Jurisdiction", "jurisdiction", CODE),
    _RATE_BASIS,
    Column("Unit", "unit", CODE),
    Column("Quantity", "quantity", QUANTITY),
    Column("Rate", "rate", RATE),
]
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
_CORRECTED = "Earlier months, as corrected by the adjustments"


def sheets_of(bill: Bill) -> list[Sheet]:
    return [_summary(bill), _charges(bill), _adjustments(bill), _minutes(bill), _factors(bill), *_transport(bill)]


def _summary(bill: Bill) -> Sheet:
    head = bill.head
    facts = [
        Fact("From", "\n".join(filter(None, (head["company_name"], head["company_address"])))),
        Fact("Customer", head["customer_name"]),
        Fact("Account", head["account_number"] or head["customer_id"]),
        Fact("CIC", head["cics"]),
        Fact("Invoice", head["invoice_number"]),
        Fact("Replaces invoice", head["replaces_invoice_number"]),
        Fact("Billing period from", bill.month, DAY),
        Fact("Through", bill.last_day, DAY),
        Fact("Bill date", head["bill_date"], DAY),
        Fact("Due date", head["due_date"], DAY),
        Fact("Charges", total(bill.charges), DOLLARS),
        Fact("Adjustments", total(bill.adjustments), DOLLARS),
        Fact("Total", total(bill.lines), DOLLARS, is_total=True),
    ]
    by_service = [_TARIFF, _SERVICE, _RATE_BASIS, _AMOUNT]
    causes = [Column("Usage months", "months"), Column("What changed", "cause", span=2), _AMOUNT]
    tables = [
        Table(by_service, summed(bill.charges, ["tariff_id", "service", "rate_basis"]), "Charges by service"),
        Table(causes, by_cause(bill.adjustments), "Adjustments to earlier months, by cause"),
    ]
    notes = ["A negative amount is a credit."] if any(line["amount"] < 0 for line in bill.lines) else []
    notes += [cited(f"{row['tariff_id']}: {row['tariff_name']}", row["section"]) for row in bill.tariffs]
    notes += [f"Questions: {head['company_contact']}"] if head["company_contact"] else []
    shown = [fact for fact in facts if fact.value not in (None, "")]
    return Sheet("Summary", "Access statement", tables, shown, notes, is_wide=False)


def _charges(bill: Bill) -> Sheet:
    lines = _named(bill.charges)
    keys = ["usage_month", "tariff_id", "service", "element_name", "unit", "rate"]
    everywhere = dict.fromkeys(["place", "jurisdiction", "rate_basis"], "All")
    free = summed((line for line in lines if not line["rate"]), keys, ["quantity", "amount"])
    tables = [
        Table([*_PRICE, _AMOUNT], [line for line in lines if line["rate"]], if_empty="This bill has no charges."),
        Table(
            [*_PRICE, Column("Amount", "amount", DOLLARS)],
            [row | everywhere for row in free],
            "At a rate of zero, in total",
        ),
    ]
    notes = [
        "Each amount is quantity x rate, rounded to the cent. Intrastate usage at interstate rates is the VoIP share.",
        *describe_units(line["unit"] for line in lines),
        *(
            cited(f"Charges under {row['tariff_id']}", row["charges_section"])
            for row in bill.tariffs
            if row["charges_section"]
        ),
    ]
    return Sheet("Charges", "Charges", tables, notes=notes if lines else [])


def _adjustments(bill: Bill) -> Sheet:
    columns = [*_PRICE, _AMOUNT, Column("What changed", "adjustment_detail")]
    table = Table(columns, _named(bill.adjustments), if_empty="This bill has no adjustments.")
    notes = ["Each line is the difference from what was billed before for its usage month."]
    return Sheet("Adjustments", "Adjustments to earlier months", [table], notes=notes if table.rows else [])


def _minutes(bill: Bill) -> Sheet:
    key = [_USAGE_MONTH, _TARIFF, Column("End office", "place"), _SERVICE]
    totalled = [Column(title, name, MINUTES, has_total=True) for name, title in _MEASURES.items()]
    plain = [Column(title, name, MINUTES) for name, title in _MEASURES.items()]
    tables = [
        Table(key + totalled, bill.minutes("charge"), if_empty="No minutes were charged in this month."),
        Table(key + plain, bill.minutes("adjustment"), _CORRECTED),
    ]
    notes = [
        cited(
            f"Under {row['tariff_id']}, call detail gives the jurisdiction, and the PIU splits the minutes that it "
            "leaves unidentified",
            row["call_detail_section"],
        )
        + f". {describe_floor(row)}"
        for row in bill.tariffs
    ]
    return Sheet("Minutes", "Minutes of use", tables, notes=notes if any(table.rows for table in tables) else [])


def _factors(bill: Bill) -> Sheet:
    """End offices share their factors, unless one changed within the month and their averages differ."""
    columns = [*_USAGE, Column("PIU", "piu", PERCENT), Column("PVU", "pvu", PERCENT)]
    if bill.factor_runs:
        columns += [Column("Source of the PIU", "piu_origin"), Column("Source of the PVU", "pvu_origin")]
    keys = ["usage_month", "tariff_id", "service"]
    runs = {tuple(key.values()): group for key, group in grouped(bill.factor_runs, keys)}
    factors: dict[str, list[Row]] = {"charge": [], "adjustment": []}
    for key, usage in grouped(bill.support, [*keys, "line_type"]):
        its_runs = runs.get(tuple(key[name] for name in keys), [])
        origins = {"piu_origin": _origin(its_runs, describe_piu), "pvu_origin": _origin(its_runs, describe_pvu)}
        if len(usage) > 1 and len({(row["piu_pct"], row["pvu_pct"]) for row in usage}) == 1:
            usage = [usage[0] | {"place": f"All {len(usage):,}"}]
        for row in usage:
            factors[key["line_type"]].append(row | origins | {"piu": row["piu_pct"] / 100, "pvu": row["pvu_pct"] / 100})
            origins = dict.fromkeys(origins, "As above")
    tables = [
        Table(columns, factors["charge"], if_empty="No factors were applied in this month."),
        Table(columns, factors["adjustment"], _CORRECTED),
    ]
    notes = [
        "PIU, percent interstate usage: the interstate share of unidentified minutes, of queries and of facilities.",
        "PVU, percent VoIP usage: the share of intrastate usage that is priced at interstate rates.",
        "A factor that changed within the month is shown as its weighted average.",
    ]
    return Sheet("Factors", "Factors applied", tables, notes=notes if bill.support else [])


def _transport(bill: Bill) -> list[Sheet]:
    """Only where something is charged by the mile or the termination."""
    columns = [Column("End office", "place"), Column("Usage months", "months"), Column("Transport", "office_transport")]
    lines = [line for line in bill.lines if line["unit"] in BY_TRANSPORT and line.get("office_transport")]
    offices = [
        key | {"months": month_ranges((line["usage_month"] for line in alike), "%b %Y")}
        for key, alike in grouped(sorted(lines, key=lambda line: line["place"]), ["place", "office_transport"])
    ]
    notes = ["An end office whose transport changed within a month is charged for each day by that day's figures."]
    return [Sheet("Transport", "Transport by end office", [Table(columns, offices)], notes=notes)] if offices else []


def _origin(runs: list[Row], describe: Callable[[Row], list[Cited]]) -> str:
    texts = ["\n".join(cited(words, section) for words, section in describe(run)) for run in runs]
    if len(set(texts)) == 1:
        return texts[0]
    return "\n".join(f"{describe_days(run)}: {text}" for run, text in zip(runs, texts, strict=True))


def _named(lines: list[Row]) -> list[Row]:
    return [line | {"element_name": element_name(line)} for line in lines]
