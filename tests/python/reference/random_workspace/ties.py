"""Customers whose figures land exactly on a rounding tie, by way of thirds that no decimal or float can hold."""

from datetime import date, datetime
from itertools import pairwise
from zoneinfo import ZoneInfo

from reference.random_workspace.customer_calls import Record
from reference.tariffs import FIRST_DAY

TARIFF, OFFICE, ZONE = "nh_access", "CNCRNH01", ZoneInfo("America/New_York")
IN_STATE, OUT_OF_STATE, NO_PLACE = "6035550142", "6175550142", ""
# Months of 2011 before any random customer's.
MONTHS = range(1, 7)


def add_customers(random, tables):
    """Adds their rows to the tables, and returns their calls."""
    cics = {"half_cent": "9001", "half_cent_over_floor": "9002", "half_point": "9003", "alone": "9004"}
    cics |= {"half_cent_local": "9005", "half_point_local": "9006", "all_local": "9007"}
    tables["customers"] += [(cic, customer_id, customer_id, None) for customer_id, cic in cics.items()]
    for basis in ("interstate", "intrastate"):
        # 20 seconds at the first cost half a cent; a third of a month at the second, $10.005.
        tables["rates"].append((TARIFF, basis, "terminating", "tie_minute", "minute", FIRST_DAY, "0.015", None, None))
        tables["rates"].append((TARIFF, basis, "facility", "tie_month", "month", FIRST_DAY, "30.015", None, None))
    tables["rates"].append((TARIFF, "local", "both", "tie_local", "minute", FIRST_DAY, "0.015", None, None))
    tables["local_areas"].append(("over_the_border", OUT_OF_STATE[:6], OFFICE))
    tables["local_agreements"] += [
        ("half_cent_local", FIRST_DAY, None, "over_the_border", 50),
        ("half_point_local", FIRST_DAY, None, "over_the_border", None),
        ("all_local", FIRST_DAY, None, "over_the_border", None),
    ]
    tables["pvu_agreements"].append(("half_cent", TARIFF, "terminating", 50, FIRST_DAY, None))
    tables["customer_factors"] += [
        ("half_cent", TARIFF, "piu", "facility", 100, FIRST_DAY, "report", True),
        ("half_cent_over_floor", TARIFF, "piu", "terminating", 50, FIRST_DAY, "report", True),
    ]
    tables["facilities"].append(("tie", "half_cent", TARIFF, "tie_month", 1, date(2011, 4, 21), date(2011, 6, 10)))
    # Ten days of 31, in a month of the company's own terms that counts 30.
    tables["facilities"].append(("tie_30", "half_cent", TARIFF, "tie_month", 1, date(2011, 5, 22), date(2011, 5, 31)))

    calls = []
    for month in MONTHS:
        odd = 2 * random.randint(10, 400) + 1
        for customer_id, far_end, seconds in (
            ("half_cent", OUT_OF_STATE, 20 * odd),
            ("half_cent", IN_STATE, 40 * odd),
            # The PIU splits a third of the unidentified seconds, and makes 20 x odd of them interstate.
            ("half_cent_over_floor", IN_STATE, 280 * odd),
            ("half_cent_over_floor", NO_PLACE, 120 * odd),
            # Its developed PIU is 14.5, and it is exactly at the floor.
            ("half_point", OUT_OF_STATE, 9 * 29 * odd),
            ("half_point", IN_STATE, 9 * 171 * odd),
            ("half_point", NO_PLACE, 200 * odd),
            # Its developed PIU is 0, and the PLU makes local half of the third that is within the floor.
            ("half_cent_local", IN_STATE, 280 * odd),
            ("half_cent_local", NO_PLACE, 120 * odd),
            # Its developed PLU is 14.5, and its local minutes keep it exactly at the floor.
            ("half_point_local", OUT_OF_STATE, 9 * 29 * odd),
            ("half_point_local", IN_STATE, 9 * 171 * odd),
            ("half_point_local", NO_PLACE, 200 * odd),
        ):
            calls += _spread(random, cics[customer_id], month, far_end, seconds)
    # The only measured minutes of this month are local. They give their own customer a PIU of 0, and the other none.
    for customer_id, far_end in (("alone", NO_PLACE), ("all_local", NO_PLACE), ("all_local", OUT_OF_STATE)):
        calls += _spread(random, cics[customer_id], MONTHS[-1] + 1, far_end, 6000)
    return calls


def _spread(random, cic, month, far_end, seconds):
    """Terminating calls on seven days that total `seconds`."""
    cuts = [0, *(seconds * part // 7 + random.randint(-9, 9) for part in range(1, 7)), seconds]
    starts = [datetime(2011, month, day, 12, tzinfo=ZONE) for day in random.sample(range(1, 29), 7)]
    return [
        Record(start, str(high - low), "terminating", cic, OFFICE, far_end, "6035550100", record_id="tie")
        for start, (low, high) in zip(starts, pairwise(cuts), strict=True)
    ]
