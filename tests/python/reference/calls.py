"""Gives each record of the standard call files its state, and each rated call its jurisdiction."""

import csv
import re
from dataclasses import dataclass
from datetime import UTC, date, datetime
from fractions import Fraction
from zoneinfo import ZoneInfo

from reference.dates import month_start
from reference.phone_numbers import FOREIGN, digits, is_toll_free, place, place_of_jip
from reference.tariffs import DIRECTIONS, FIRST_DAY

LONGEST_CALL_SECONDS = 7 * 24 * 3600
NUMBER_COLUMNS = ("calling_number", "called_number", "charge_number", "jip")
OPTIONAL_COLUMNS = dict.fromkeys(("record_id", "charge_number", "jip", "end_user_ip", "routing"), "")


@dataclass(frozen=True)
class Call:
    customer_id: str
    tariff_id: str
    end_office: str
    day: date
    direction: str
    service: str
    minutes: Fraction
    measured: str | None  # interstate, intrastate, or None if unidentified
    is_ip: bool
    is_tandem: bool
    identity: tuple  # equal for duplicates

    @property
    def month(self):
        return month_start(self.day)


def read_calls(folder, company):
    """The rated calls, and each file's count of records by state."""
    if any(folder.rglob("feed.yml")):
        raise ValueError(f"{folder} has a feed.yml, but the reference reads standard files only")
    rated, records = {}, {}
    for name in sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.csv")):
        counts = records[name] = dict.fromkeys(("read", "rated", "duplicate", "unbillable", "rejected"), 0)
        with (folder / name).open(newline="", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                call = _call_unless_rejected(OPTIONAL_COLUMNS | row, company)
                if call is None:
                    state = "rejected"
                elif call.minutes == 0:
                    state = "unbillable"
                elif call.identity in rated:
                    state = "duplicate"
                else:
                    state = "rated"
                    rated[call.identity] = call
                counts["read"] += 1
                counts[state] += 1
    return list(rated.values()), records


def _call_unless_rejected(row, company):
    has_wrong_width = None in row or None in row.values()
    if has_wrong_width or row["direction"] not in DIRECTIONS:
        return None
    if any(re.fullmatch(r"\d(\.\d+)?[eE]\+?\d+", row[column]) for column in NUMBER_COLUMNS):
        return None
    customer_id = company.customer_of_cic.get(row["cic"].zfill(4))
    office = company.offices.get(row["end_office"])
    if customer_id is None or office is None:
        return None
    try:
        start = datetime.fromisoformat(row["start_time"])
        seconds = Fraction(row["duration_seconds"])
    except ValueError:
        return None
    zone = ZoneInfo(office.time_zone)
    start = start.astimezone(zone) if start.tzinfo else start.replace(tzinfo=zone)
    if not (0 <= seconds <= LONGEST_CALL_SECONDS and FIRST_DAY <= start.date() <= date.today()):
        return None

    direction = row["direction"]
    is_ip, is_tandem = row["end_user_ip"] == "true", row["routing"] != "direct"
    return Call(
        customer_id=customer_id,
        tariff_id=office.tariff_id,
        end_office=office.end_office,
        day=start.date(),
        direction=direction,
        service="toll_free" if direction == "originating" and is_toll_free(row["called_number"]) else direction,
        minutes=seconds / 60,
        measured=_measured_jurisdiction(row, office),
        is_ip=is_ip,
        is_tandem=is_tandem,
        identity=(
            (start.astimezone(UTC), seconds, direction, row["cic"].zfill(4), office.end_office),
            tuple(digits(row[column]) for column in NUMBER_COLUMNS),
            (row["record_id"], is_ip, is_tandem),
        ),
    )


def _measured_jurisdiction(row, office):
    if row["direction"] == "terminating":
        far_end = place(row["calling_number"]) or place(row["charge_number"]) or place_of_jip(row["jip"])
        company_end = place(row["called_number"])
    else:
        far_end = place(row["called_number"])
        company_end = place(row["calling_number"])
    if company_end in (None, FOREIGN):
        company_end = office.state
    if far_end is None:
        return None
    return "intrastate" if far_end == company_end else "interstate"
