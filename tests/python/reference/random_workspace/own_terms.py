"""What a company sets for itself: revisions of the tariffs' terms, and its first month."""

from datetime import date

from reference.dates import DAY
from reference.random_workspace.company import some_days
from reference.tariffs import FIRST_DAY, REPORT_DEADLINE_DAY, TARIFFS

# It cuts off the first two months of the customers on rounding ties.
FIRST_MONTH = date(2011, 3, 1)


def tariff_rows(random):
    """With the header. Each tariff keeps its PVU rules."""
    rows = []
    for tariff_id, tariff in TARIFFS.items():
        # The second meets a customer that is exactly at the floor.
        versions = [(FIRST_DAY, 10, "", "", 50), (date(2011, 5, 1), 10, "all", "developed", 50)]
        versions += [
            (
                day,
                random.choice((10, 10, 25, 40, 0, None)),
                random.choice(("all", "excess", "")),
                random.choice(("fixed", "developed", "")),
                random.randint(0, 100),
            )
            for day in sorted({random.choice((day, day.replace(day=1))) for day in some_days(random, 8)})
        ]
        for number, (day, floor, floor_kind, default_piu, fallback) in enumerate(versions):
            rows.append(
                {
                    "tariff_id": tariff_id,
                    "effective_date": day,
                    "tariff_name": tariff_id,
                    "floor_pct": floor,
                    "floor_kind": floor_kind,
                    "default_piu": default_piu,
                    "fallback_piu_pct": fallback,
                    "report_deadline_day": REPORT_DEADLINE_DAY,
                    "pvu_formula": "customer_only" if tariff.customer_only else "combined",
                    "allows_call_detail": tariff.allows_call_detail,
                    "silent_customer_pvu": "zero" if tariff.customer_only else "company",
                    "pvu_decimals": 2 if tariff_id == "fairpoint" else 0,
                    "one_pvu_for_both_directions": tariff.one_pvu_for_both_directions,
                    "undocumented_pvu": "cap" if tariff.caps_undocumented_pvu else "accept",
                    "audit_hold": "always" if tariff.always_holds_in_audit else "if_records_withheld",
                    # These alternate, so that most revisions change them.
                    "toll_free_rates": ("", "own", "borrowed", "own")[number % 4],
                    "proration": ("", "thirty_day", "actual_days", "thirty_day", "thirty_day")[number % 5],
                }
            )
    return [list(rows[0]), *(row.values() for row in rows)]


def facilities_around_first_month(customer_id):
    eve = FIRST_MONTH - DAY
    return [
        ("early", customer_id, "fairpoint", "entrance_ds1", 2, eve - DAY * 40, FIRST_MONTH + DAY * 9),
        ("gone", customer_id, "fairpoint", "entrance_ds1", 1, eve - DAY * 9, eve),
        ("early", customer_id, "fairpoint", "one_time_work", 1, eve, None),
        ("early", customer_id, "fairpoint", "one_time_work", 3, FIRST_MONTH, None),
    ]


def facilities_around_revision(customer_id, tariff_id, day):
    return [
        (f"{name}-{tariff_id}-{day}", customer_id, tariff_id, "direct_trunk", 1, start, end)
        for name, start, end in (("ends", day - DAY * 45, day + DAY * 2), ("starts", day, day + DAY * 45))
    ]
