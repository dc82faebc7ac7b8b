"""Prices calls and facilities."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

from reference.dates import each_day, month_end, month_start
from reference.rounding import hundredths_half_up
from reference.tables import latest


class Line(NamedTuple):
    customer_id: str
    usage_month: date
    tariff_id: str
    end_office: str | None
    facility_id: str | None
    service: str
    element: str
    jurisdiction: str
    rate_basis: str
    rate: Decimal


def charge_lines(company, splitter, split_calls, as_of):
    """With no as-of date, as in a workspace with no calls, no facility is charged."""
    rates_on = cache(partial(_rates_on, company))
    items = []
    for call, split in split_calls:
        if call.tariff_id in company.tariffs_with_rates:
            items += _call_items(call, split, company.offices[call.end_office], rates_on)
    for facility in company.facilities:
        if facility.tariff_id in company.tariffs_with_rates and as_of:
            for day in each_day(facility.start_date, min(facility.end_date, as_of)):
                items += _facility_items(facility, day, splitter.split_facility(facility, day), rates_on)

    quantities = defaultdict(Fraction)
    for line, quantity in items:
        quantities[line] += quantity
    return {
        line: (quantity, Decimal(hundredths_half_up(quantity * Fraction(line.rate))).scaleb(-2))
        for line, quantity in quantities.items()
        if quantity
    }


def _rates_on(company, tariff_id, basis, service, day):
    """The rate row of each element."""
    rows = company.rates[tariff_id, basis, service]
    started = {row.element for row in rows if row.effective_date <= day}
    own = {element: latest([row for row in rows if row.element == element], day) for element in started}
    return _rates_on(company, tariff_id, basis, "originating", day) | own if service == "toll_free" else own


def _parts(split):
    """(jurisdiction, rate basis, share) of each part that is not empty."""
    parts = (
        ("interstate", "interstate", split.interstate),
        ("intrastate", "interstate", split.voip),
        ("intrastate", "intrastate", split.other_intrastate),
    )
    return [(jurisdiction, basis, share) for jurisdiction, basis, share in parts if share]


def _call_items(call, split, office, rates_on):
    units_per_minute = {
        "minute": 1,
        "hundred_minutes": Fraction(1, 100),
        "minute_mile": office.transport_miles * office.billing_pct if call.is_tandem else 0,
        "minute_termination": office.terminations if call.is_tandem and office.transport_miles else 0,
    }
    where = (call.customer_id, call.month, call.tariff_id, call.end_office, None, call.service)
    for jurisdiction, basis, share in _parts(split):
        rates = rates_on(call.tariff_id, basis, call.service, call.day)
        if not rates:
            raise ValueError(f"no {basis} rate for {call}")
        for row in rates.values():
            quantity = call.minutes * share * units_per_minute[row.unit]
            yield Line(*where, row.element, jurisdiction, basis, row.rate), quantity


def _facility_items(facility, day, split, rates_on):
    units_today = {"month": Fraction(1, month_end(day).day), "once": 1 if day == facility.start_date else 0}
    where = (facility.customer_id, month_start(day), facility.tariff_id, None, facility.facility_id, "facility")
    for jurisdiction, basis, share in _parts(split):
        row = rates_on(facility.tariff_id, basis, "facility", day).get(facility.element)
        if row is None:
            raise ValueError(f"no {basis} rate on {day} for {facility}")
        quantity = facility.quantity * share * units_today[row.unit]
        yield Line(*where, row.element, jurisdiction, basis, row.rate), quantity
