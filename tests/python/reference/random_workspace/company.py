"""The tables that belong to no customer: offices, the company's factors, caps and rates."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from reference.dates import DAY
from reference.tariffs import DIRECTIONS, FIRST_DAY, TARIFFS


class Office(NamedTuple):
    end_office: str
    tariff_id: str
    state: str
    time_zone: str
    transport_miles: str
    billing_pct: str
    terminations: str


OFFICES = (
    Office("CNCRNH01", "nh_access", "NH", "America/New_York", "12", "100", "2"),
    Office("LACNNH02", "nh_access", "NH", "America/New_York", "0", "100", "2"),
    Office("KEENNH03", "nh_access_2012", "NH", "America/New_York", "17", "37.5", "1"),
    Office("BRLNNH04", "nh_access_2012", "NH", "America/New_York", "", "", ""),
    Office("PTLDME05", "fairpoint", "ME", "America/New_York", "9", "", ""),
    Office("BNGRME06", "fairpoint", "ME", "America/New_York", "31", "0", "3"),
    Office("LNCLNE07", "intrastate_facilities", "NE", "America/Chicago", "22", "45", "1"),
    Office("SCTSNE08", "intrastate_facilities", "NE", "America/Denver", "7.5", "33", "0"),
)
USAGE_UNITS = {
    "local_switching": "minute",
    "information_surcharge": "hundred_minutes",
    "tandem_switched_facility": "minute_mile",
    "tandem_switched_termination": "minute_termination",
}
FACILITY_UNITS = {"entrance_ds1": "month", "direct_trunk": "month", "installation": "once"}


def percent(random, tariff_id=None):
    """A factor. Pass the tariff for a PVU, which may have decimals under fairpoint."""
    if tariff_id == "fairpoint" and random.random() < 0.6:
        return Decimal(random.randint(1, 9999)).scaleb(-2)
    return random.choice((0, 100)) if random.random() < 0.1 else random.randint(1, 99)


def add_tables(random, tables):
    tables["end_offices"] += OFFICES
    tables["pvu_caps"] += [
        ("intrastate_facilities", day, random.randint(10, 60))
        for day in (FIRST_DAY, date(2014, 8, 14), date(2014, 10, 17), date(2015, 1, 16))
    ]
    for tariff_id in TARIFFS:
        tables["company_factors"] += _company_factors(random, tariff_id)
        for basis in ("interstate", "intrastate"):
            tables["rates"] += _rates(random, tariff_id, basis)


def _days(random, count):
    """Distinct days from December 2011 to 2015, in order."""
    return [date(2011, 12, 1) + DAY * offset for offset in sorted(random.sample(range(1350), count))]


def _company_factors(random, tariff_id):
    """The election alternates, also under tariffs and for facilities that must ignore it."""
    for number, day in enumerate(_days(random, 8)):
        services = [random.choice((*DIRECTIONS, "both", "both", "both"))]
        if random.random() < 0.6:
            services.append("facility")
        for service in services:
            yield tariff_id, service, day, percent(random, tariff_id), number % 2 == 1


def _rates(random, tariff_id, basis):
    def history(service, element, unit, days):
        ceiling = 300_00000000 if service == "facility" else 5_000_000
        # Few prices, so that one returns after a change and both spells share a charge line.
        prices = [Decimal(random.randrange(ceiling)).scaleb(-8) for _ in range(3)]
        return [(tariff_id, basis, service, element, unit, day, f"{random.choice(prices):f}") for day in days]

    rows = []
    for element, unit in USAGE_UNITS.items():
        for service in random.choice((("both",), DIRECTIONS)):
            rows += history(service, element, unit, [FIRST_DAY, *_days(random, 5)])
    # These start late: until then toll-free takes originating's rate, or the element is not charged.
    rows += history("toll_free", "local_switching", "minute", _days(random, 2))
    rows += history("toll_free", "database_query", "hundred_minutes", _days(random, 1))
    if basis == "intrastate":
        start, end = _days(random, 2)
        rows += history("originating", "carrier_common_line", "minute", [start])
        rows.append((tariff_id, basis, "originating", "carrier_common_line", "minute", end, 0))
    for element, unit in FACILITY_UNITS.items():
        rows += history("facility", element, unit, [FIRST_DAY, *_days(random, 4)])
    return rows
