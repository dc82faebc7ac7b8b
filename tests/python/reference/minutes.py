"""Splits usage by jurisdiction (call detail, the floor, the PIU, the PLU) and then by rate basis (the PVU)."""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from reference.pvu import voip_share
from reference.rounding import hundredths_half_up
from reference.tariffs import DIRECTIONS


class Split(NamedTuple):
    """Shares of a call or a facility. The first four add up to 1."""

    interstate: Fraction
    voip: Fraction
    other_intrastate: Fraction
    local: Fraction = Fraction(0)
    floor_excess: Fraction = Fraction(0)


class Splitter:
    def __init__(self, company, calls):
        self.company = company
        self._default_piu = cache(self._default_piu)
        # (tariff, month, direction) -> (customer, measured jurisdiction or None) -> minutes
        self.totals = defaultdict(lambda: defaultdict(Fraction))
        for call in calls:
            self.totals[call.tariff_id, call.month, call.direction][call.customer_id, call.measured] += call.minutes

    def split_call(self, call):
        excess = Fraction(0)
        agreement = self.company.local.agreement_on(call.customer_id, call.day)
        plu = self._plu(call, agreement)
        if call.measured:
            interstate, local = Fraction(call.measured == "interstate"), Fraction(call.measured == "local")
            if call.measured == "intrastate" and agreement and agreement.area is None:
                local = plu
        else:
            excess = self._floor_excess_share(call)
            interstate = (1 - excess) * self._piu(call.customer_id, call.tariff_id, call.service, call.day)
            local = (1 - excess - interstate) * plu
        intrastate = 1 - interstate - local
        pvu = voip_share(self.company, call.customer_id, call.tariff_id, call.service, call.day, call.is_ip)
        return Split(interstate, intrastate * pvu, intrastate * (1 - pvu), local, excess)

    def split_facility(self, facility, day):
        piu = self._piu(facility.customer_id, facility.tariff_id, "facility", day)
        pvu = voip_share(self.company, facility.customer_id, facility.tariff_id, "facility", day)
        return Split(piu, (1 - piu) * pvu, (1 - piu) * (1 - pvu))

    def _floor_excess_share(self, call):
        """The share of each unidentified minute of this customer's month that is over the floor."""
        rules = self.company.version_on(call.tariff_id, call.month)
        if call.direction != "terminating" or rules.floor_pct is None:
            return Fraction(0)
        totals = self.totals[call.tariff_id, call.month, "terminating"]
        unidentified = totals[call.customer_id, None]
        everything = sum(totals[call.customer_id, kind] for kind in (None, "interstate", "intrastate", "local"))
        allowed = rules.floor_pct * everything
        if unidentified <= allowed:
            return Fraction(0)
        return Fraction(1) if rules.floor_kind == "all" else (unidentified - allowed) / unidentified

    def _plu(self, call, agreement):
        if agreement is None or call.service == "toll_free":
            return Fraction(0)
        if agreement.plu_pct is not None:
            return agreement.plu_pct
        totals = self.totals[call.tariff_id, call.month, call.direction]
        local, intrastate = totals[call.customer_id, "local"], totals[call.customer_id, "intrastate"]
        return Fraction(hundredths_half_up(local / (local + intrastate)), 100) if local else Fraction(0)

    def _piu(self, customer_id, tariff_id, service, day):
        piu = self.company.customer_factor(customer_id, tariff_id, "piu", service, day)
        if piu is not None:
            return piu
        if service == "toll_free":
            return self._piu(customer_id, tariff_id, "originating", day)
        directions = DIRECTIONS if service == "facility" else (service,)
        return self._default_piu(customer_id, tariff_id, day.replace(day=1), directions)

    def _default_piu(self, customer_id, tariff_id, month, directions):
        own, others = [], []
        for direction in directions:
            for (customer, jurisdiction), minutes in self.totals[tariff_id, month, direction].items():
                if jurisdiction and minutes and customer == customer_id:
                    own.append((jurisdiction, minutes))
                elif jurisdiction in ("interstate", "intrastate") and minutes:
                    others.append((jurisdiction, minutes))
        measured = own or others
        rules = self.company.version_on(tariff_id, month)
        if not measured or rules.default_piu == "fixed":
            return rules.fallback_piu_pct
        interstate = sum(minutes for jurisdiction, minutes in measured if jurisdiction == "interstate")
        return Fraction(hundredths_half_up(interstate / sum(minutes for _, minutes in measured)), 100)


def monthly_minutes(split_calls):
    months = defaultdict(lambda: defaultdict(int))
    for call, split in split_calls:
        measures = months[call.customer_id, call.month, call.direction, call.tariff_id]
        measures["calls"] += 1
        shares = {
            "total_mou": 1,
            "measured_interstate_mou": call.measured == "interstate",
            "measured_intrastate_mou": call.measured == "intrastate",
            "unidentified_mou": call.measured is None,
            "floor_excess_mou": split.floor_excess,
            "interstate_mou": split.interstate,
            "intrastate_mou": split.voip + split.other_intrastate,
            "voip_mou": split.voip,
            "mou_at_interstate_rates": split.interstate + split.voip,
            "mou_at_intrastate_rates": split.other_intrastate,
            "measured_local_mou": call.measured == "local",
            "local_mou": split.local,
        }
        for measure, share in shares.items():
            measures[measure] += call.minutes * share
    return {key: dict(measures) for key, measures in months.items()}
