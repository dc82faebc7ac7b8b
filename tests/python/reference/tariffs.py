"""The four tariffs' facts, written here apart from the product's seeds."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import NamedTuple

FIRST_DAY = date(2010, 10, 1)
REPORT_DEADLINE_DAY = 16
DIRECTIONS = ("originating", "terminating")


class Version(NamedTuple):
    """The terms of all four tariffs. A workspace's tariffs.csv gives others."""

    effective_date: date = FIRST_DAY
    floor_pct: Fraction | None = Fraction(10, 100)
    floor_kind: str = "excess"
    default_piu: str = "developed"
    fallback_piu_pct: Fraction = Fraction(50, 100)
    toll_free_rates: str = "borrowed"
    proration: str = "actual_days"


class Window(NamedTuple):
    service: str
    start: date
    end: date = date.max
    initial_due: date | None = None


@dataclass(frozen=True)
class Tariff:
    windows: tuple[Window, ...]
    customer_only: bool = False
    allows_call_detail: bool = False
    one_pvu_for_both_directions: bool = False
    caps_undocumented_pvu: bool = False
    agreed_pvu_reaches_back: bool = False
    always_holds_in_audit: bool = False

    def windows_of(self, service):
        return [window for window in self.windows if window.service == service]


TARIFFS = {
    "nh_access": Tariff(
        windows=(
            Window("terminating", date(2011, 12, 29), date(2013, 7, 1), initial_due=date(2012, 5, 25)),
            Window("originating", date(2014, 3, 15), initial_due=date(2014, 4, 15)),
            Window("facility", date(2011, 12, 29), initial_due=date(2012, 5, 25)),
        ),
        allows_call_detail=True,
        agreed_pvu_reaches_back=True,
    ),
    "nh_access_2012": Tariff(
        windows=(
            Window("terminating", date(2011, 12, 29), initial_due=date(2012, 5, 25)),
            Window("facility", date(2011, 12, 29), initial_due=date(2012, 5, 25)),
        ),
        allows_call_detail=True,
        agreed_pvu_reaches_back=True,
    ),
    "fairpoint": Tariff(
        windows=(
            Window("terminating", date(2011, 12, 29), initial_due=date(2012, 6, 30)),
            Window("originating", date(2011, 12, 29), date(2012, 7, 12), initial_due=date(2012, 6, 30)),
            Window("originating", date(2014, 7, 1)),
        ),
        one_pvu_for_both_directions=True,
    ),
    "intrastate_facilities": Tariff(
        windows=(
            Window("originating", date(2014, 7, 1), initial_due=date(2014, 8, 14)),
            Window("terminating", date(2014, 7, 1), initial_due=date(2014, 8, 14)),
        ),
        customer_only=True,
        caps_undocumented_pvu=True,
        always_holds_in_audit=True,
    ),
}


def pvu_rules(tariff_id):
    """A company's own tariff is taken to have no PVU window, so only an agreement gives it a PVU."""
    return TARIFFS.get(tariff_id, Tariff(windows=()))


def services_meant(service, tariff_id, factor=None):
    """The services that a table's row speaks for."""
    is_shared_pvu = factor == "pvu" and pvu_rules(tariff_id).one_pvu_for_both_directions and service in DIRECTIONS
    return DIRECTIONS if service == "both" or is_shared_pvu else (service,)
