"""Puts the marts' figures and codes into words."""

from decimal import ROUND_HALF_UP, Decimal

from access_rating.storage.database import Row

_SOURCES = {
    "report": "the customer's report, received {received}",
    "order": "the customer's order, received {received}",
    "company": "set by the company on {received}",
    "review": "the result of review {review}, resolved {received}",
    "capped_report": "the cap, as the report received {received} had no documents",
    "supported_report": "the report received {received}, which an audit supports",
    "hold": "the last undisputed factor, held by review {review}",
    "developed_from_own_minutes": "none in force, so developed from the customer's measured minutes",
    "developed_from_other_customers": "none in force, so developed from other customers' measured minutes",
    "developed_by_default": "none in force and no measured minutes, so the default",
}
_FORMULAS = {"combined": "{c} + {t} x (1 - {c})", "call_detail": "{c} x (1 - {t})"}

Cited = tuple[str, str | None]
"""A sentence, and the tariff section behind it."""


def percent(value: Decimal) -> str:
    return f"{value.normalize():f}%"


def number(value: Decimal, places: int = 2) -> str:
    return f"{value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP):,f}"


def dollars(value: Decimal) -> str:
    return f"{'-' if value < 0 else ''}${abs(value):,.2f}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def describe_piu(run: Row) -> list[Cited]:
    """`run` is a row of fct_factors_applied."""
    return [(f"PIU = {percent(run['piu_pct'])}: {_source(run, 'piu')}", run["piu_section"])]


def describe_pvu(run: Row) -> list[Cited]:
    """Shows the arithmetic with the mart's own result."""
    result, section = percent(run["pvu_pct"]), run["pvu_section"]
    if run["pvu_formula"] == "agreement":
        return [(f"PVU = {result}: agreed between the parties", section)]
    if run["pvu_formula"] == "none":
        return [(f"PVU = {result}: the tariff has no PVU window on these days", section)]
    if run["customer_pvu_pct"] is None:
        default = "so the company's applies" if run["pvu_pct"] else "so the tariff's default applies"
        lines: list[Cited] = [(f"PVU = {result}: the customer has no factor, {default}", section)]
        if run["pvu_review_id"]:
            lines.append((f"Review {run['pvu_review_id']} sets its report aside", run["customer_pvu_section"]))
        return lines

    customer = percent(run["customer_pvu_pct"])
    lines = [(f"C = {customer}: {_source(run, 'pvu')}", run["customer_pvu_section"])]
    if run["pvu_formula"] == "customer_only":
        return [*lines, (f"PVU = C = {result}", section)]
    formula, company = _FORMULAS[run["pvu_formula"]], percent(run["company_pvu_pct"])
    arithmetic = f"PVU = {formula.format(c='C', t='T')} = {formula.format(c=customer, t=company)} = {result}"
    return [*lines, (f"T = {company}: the company's factor", None), (arithmetic, section)]


def describe_days(run: Row) -> str:
    first, last = run["first_date"], run["last_date"]
    return f"{first.day} {first:%b}" if first == last else f"{first.day} to {last.day} {last:%b}"


def _source(run: Row, factor: str) -> str:
    template = _SOURCES[run[f"{factor}_source"]]
    return template.format(received=run[f"{factor}_received_date"], review=run[f"{factor}_review_id"])
