"""What an invoice says."""

from collections.abc import Callable
from decimal import Decimal
from itertools import groupby

from access_rating.reports.bill import Bill
from access_rating.reports.causes import by_cause
from access_rating.reports.document import (
    CODE,
    DOLLARS,
    MINUTES,
    PRICE,
    QUANTITY,
    RATE,
    Column,
    Table,
    grouped,
    summed,
    total,
)
from access_rating.reports.invoice.pdf import Invoice, Section
from access_rating.reports.wording import (
    Cited,
    cited,
    day,
    describe_days,
    describe_floor,
    describe_piu,
    describe_pvu,
    describe_units,
    element_name,
    in_words,
    listed,
    month_ranges,
)
from access_rating.storage.database import Row
from access_rating.words import dollars

_PARTS = {
    ("interstate", "interstate"): "Interstate",
    ("intrastate", "interstate"): "Intrastate VoIP",
    ("intrastate", "intrastate"): "Intrastate",
}
_SERVICE = Column("Service", "service", CODE)
_AMOUNT = Column("Amount", "amount", DOLLARS, has_total=True)
_QUANTITY = [
    Column("Element", "element_name"),
    Column("Jurisdiction", "part"),
    Column("Unit", "unit", CODE),
    Column("Quantity", "quantity", QUANTITY),
]


def invoice_of(bill: Bill) -> Invoice:
    head, amount = bill.head, total(bill.lines)
    facts = {
        "Invoice number": head["invoice_number"] or "Given at the close",
        "Replaces invoice": head["replaces_invoice_number"],
        "Account number": head["account_number"] or head["customer_id"],
        "CIC": head["cics"],
        "Period": f"{bill.month.day} to {day(bill.last_day)}",
        "Bill date": head["bill_date"] and day(head["bill_date"]),
        "Due date": head["due_date"] and day(head["due_date"]),
    }
    lines = [line | {"part": _PARTS[line["jurisdiction"], line["rate_basis"]]} for line in bill.lines]
    charges = [line | {"element_name": element_name(line)} for line in lines if line["line_type"] == "charge"]
    usage = [line for line in charges if not line["facility_id"]]
    facilities = [line for line in charges if line["facility_id"]]
    # Where a bill has several tariffs, each gets its own tables.
    under = {row["tariff_id"]: f" under {row['tariff_name']}" * (len(bill.tariffs) > 1) for row in bill.tariffs}
    detail = [
        _by_office(bill, usage),
        *(_by_element(own, under.get(key["tariff_id"], "")) for key, own in grouped(usage, ["tariff_id"])),
        _facilities(facilities),
        _adjustments(bill),
        *(_factors(bill, tariff, under[tariff["tariff_id"]]) for tariff in bill.tariffs),
    ]
    number = f"Invoice {head['invoice_number']}, " if bill.is_closed else ""
    return Invoice(
        title="INVOICE" if bill.is_closed else "DRAFT INVOICE",
        reference=f"{number}{head['customer_name']}, {bill.month:%B %Y}",
        is_draft=not bill.is_closed,
        sender=head["company_name"],
        sender_address=head["company_address"],
        customer=head["customer_name"],
        customer_address=head["customer_address"] or "",
        facts=[(label, value) for label, value in facts.items() if value],
        sums=[
            ("Charges", dollars(total(charges))),
            ("Adjustments to earlier months", dollars(total(bill.adjustments))),
        ],
        total_label="Total so far" if not bill.is_closed else "Credit" if amount < 0 else "Amount due",
        total=dollars(amount),
        terms=_terms(bill, amount),
        remit_to=head["remit_to"],
        contact=head["company_contact"] or "",
        summary=[section for section in (_by_jurisdiction(bill, lines), _by_service(bill)) if section.table.rows],
        detail=[section for section in detail if section.table.rows],
    )


def _terms(bill: Bill, amount: Decimal) -> str:
    if not bill.is_closed:
        return "Do not pay. This month is not closed, so its figures can still change."
    if amount <= 0:
        return "No payment is due on this invoice."
    return f"Please pay by {day(bill.head['due_date'])}, with the invoice number."


def _by_jurisdiction(bill: Bill, lines: list[Row]) -> Section:
    minutes = [row for row in bill.minutes("charge") if row["place"]]
    rows = []
    for part, measure in zip(_PARTS.values(), ("interstate_mou", "voip_mou", "mou_at_intrastate_rates"), strict=True):
        own = [line for line in lines if line["part"] == part]
        charges = [line for line in own if line["line_type"] == "charge"]
        rows.append(
            {
                "part": part,
                "minutes": total(minutes, measure),
                "usage": total(line for line in charges if not line["facility_id"]),
                "facilities": total(line for line in charges if line["facility_id"]),
                "adjustments": total(own) - total(charges),
                "total": total(own),
            }
        )
    columns = [
        Column("Jurisdiction", "part"),
        Column("Minutes", "minutes", MINUTES, has_total=True),
        *(Column(key.title(), key, DOLLARS, has_total=True) for key in ("usage", "facilities", "adjustments", "total")),
    ]
    tariffs = listed([cited(row["tariff_name"], row["charges_section"]) for row in bill.tariffs])
    note = f"Billed under {tariffs}. " * bool(tariffs) + "Intrastate VoIP is priced at interstate rates."
    return Section(Table(columns, rows, "Totals by jurisdiction"), note)


def _by_service(bill: Bill) -> Section:
    minutes = summed((row for row in bill.minutes("charge") if row["place"]), ["service"], ["total_mou"])
    by_service = {row["service"]: row["total_mou"] for row in minutes}
    rows = [row | {"minutes": by_service.get(row["service"])} for row in summed(bill.charges, ["service"])]
    columns = [_SERVICE, Column("Minutes", "minutes", MINUTES, has_total=True), _AMOUNT]
    return Section(Table(columns, sorted(rows, key=lambda row: row["service"] == "facility"), "Charges by service"))


def _by_office(bill: Bill, usage: list[Row]) -> Section:
    keys = ["place", "service"]
    minutes = {(row["place"], row["service"]): row for row in summed(bill.minutes("charge"), keys, ["total_mou"])}
    rows = [
        minutes[key["place"], key["service"]]
        | {part: total(line for line in lines if line["part"] == part) for part in _PARTS.values()}
        | {"amount": total(lines)}
        for key, lines in grouped(usage, keys)
    ]
    columns = [
        Column("End office", "place"),
        _SERVICE,
        Column("Minutes", "total_mou", MINUTES, has_total=True),
        *(Column(part, part, DOLLARS, has_total=True) for part in _PARTS.values()),
        _AMOUNT,
    ]
    note = "The statement that comes with this invoice has each end office's lines."
    return Section(Table(columns, sorted(rows, key=lambda row: row["place"]), "Usage by end office"), note)


def _by_element(usage: list[Row], under: str) -> Section:
    keys = ["service", "element_name", "rate_basis", "jurisdiction", "part", "unit", "rate"]
    rows = summed((line for line in usage if line["rate"]), keys, ["quantity", "amount"])
    free = sorted({(line["service"], line["element_name"]) for line in usage if not line["rate"]})
    notes = [
        "Each amount is the sum of lines rounded to the cent at each end office.",
        *describe_units(row["unit"] for row in rows),
        *(
            f"{in_words(service)} at a rate of zero, and not listed: {listed([name for _, name in elements])}."
            for service, elements in groupby(free, lambda pair: pair[0])
        ),
    ]
    return Section(
        Table([_SERVICE, *_QUANTITY, Column("Rate", "rate", RATE), _AMOUNT], rows, f"Usage by rate element{under}"),
        " ".join(notes),
    )


def _facilities(lines: list[Row]) -> Section:
    note = "A monthly quantity is prorated by its days in service. The facility PIU and PVU split it."
    columns = [Column("Facility", "place"), *_QUANTITY, Column("Rate", "rate", PRICE), _AMOUNT]
    return Section(Table(columns, lines, "Facilities"), note)


def _adjustments(bill: Bill) -> Section:
    columns = [Column("Usage months", "months"), Column("What changed", "cause"), _AMOUNT]
    note = "Each is the difference from what was billed before. A negative amount is a credit."
    return Section(Table(columns, by_cause(bill.adjustments), "Adjustments by cause"), note)


def _factors(bill: Bill, tariff: Row, under: str) -> Section:
    """The month's own factors, and those of earlier months that were adjusted for a change of factor."""
    shown = [*bill.charges, *(line for line in bill.adjustments if "factor" in line["adjustment_reason"])]
    wanted = {(line["usage_month"], line["tariff_id"], line["service"]) for line in shown}
    runs = [
        run
        for run in bill.factor_runs
        if run["tariff_id"] == tariff["tariff_id"] and (run["usage_month"], run["tariff_id"], run["service"]) in wanted
    ]
    rows = [
        key | {"services": listed([in_words(row["service"]).lower() for row in alike]).capitalize()}
        for describe in (describe_piu, describe_pvu)
        for key, alike in grouped(_periods(runs, describe), ["period", "words", "sections"])
    ]
    columns = [
        Column("Usage", "period"),
        Column("Service", "services"),
        Column("Factor and its source", "words"),
        *([Column("Tariff section", "sections")] if any(row["sections"] for row in rows) else []),
    ]
    note = (
        "The PIU, percent interstate usage, splits what call detail leaves unidentified. The PVU, percent VoIP usage, "
        f"is the share of intrastate usage that is priced at interstate rates. {describe_floor(tariff)}"
    )
    return Section(Table(columns, rows, f"Factors applied{under}"), note)


def _periods(runs: list[Row], describe: Callable[[Row], list[Cited]]) -> list[Row]:
    """For each service and value of one factor: the months, or the days of a month, on which it applied."""
    spans = []
    for key, month in grouped(runs, ["usage_month", "service"]):
        values = [(tuple(said), list(alike)) for said, alike in groupby(month, describe)]
        for said, alike in values:
            days = describe_days(alike[0] | {"last_date": alike[-1]["last_date"]})
            spans.append(key | {"said": said, "days": f"{days} {key['usage_month'].year}" if values[1:] else None})
    return [
        {
            "service": key["service"],
            "period": key["days"] or month_ranges((span["usage_month"] for span in alike), "%b %Y"),
            "words": "\n".join(words for words, _ in key["said"]),
            "sections": "\n".join(section or "" for _, section in key["said"]).rstrip(),
        }
        for key, alike in grouped(spans, ["service", "said", "days"])
    ]
