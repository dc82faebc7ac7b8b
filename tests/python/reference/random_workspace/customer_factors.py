"""A customer's factors, reviews, agreements and facilities under one tariff."""

from reference.dates import DAY, quarter_start
from reference.random_workspace.company import FACILITY_UNITS, percent
from reference.tariffs import services_meant

SERVICES = {
    "piu": ("both", "both", "terminating", "terminating", "originating", "originating", "toll_free", "facility"),
    "pvu": ("both", "both", "both", "terminating", "terminating", "terminating", "originating", "facility"),
}
OUTCOMES = {
    "piu": (None, "withdrawn", "agreed", "defaulted", "defaulted", "designated", "audited", "audited"),
    "pvu": (None, "withdrawn", "agreed", "agreed", "audited", "audited", "audited"),
}


def add_tables(random, tables, customer, tariff_id):
    for factor in ("piu", "pvu"):
        rows = _factor_rows(random, customer, tariff_id, factor)
        tables["customer_factors"] += rows
        tables["factor_reviews"] += _reviews(random, customer, tariff_id, factor, [row[4] for row in rows])
    if random.random() < 0.25:
        tables["pvu_agreements"] += _agreements(random, customer, tariff_id)
    if random.random() < 0.4:
        tables["facilities"] += _facilities(random, customer, tariff_id)


def _percent(random, tariff_id, factor):
    return percent(random, tariff_id if factor == "pvu" else None)


def _factor_rows(random, customer, tariff_id, factor):
    rows, value_of_day = [], {}
    for _ in range(random.choice((0, 2, 5, 8, 12))):
        day = customer.mark_day(random)
        # Rows of one day agree, since two values for one factor on one day are an error.
        value = value_of_day.setdefault(day, _percent(random, tariff_id, factor))
        kind = "report" if factor == "pvu" else random.choice(("report", "report", "", "order", "developed"))
        service = random.choice(SERVICES[factor])
        rows.append((customer.id, tariff_id, factor, service, value, day, kind, random.random() < 0.5))
    return rows


def _reviews(random, customer, tariff_id, factor, reported):
    taken = set()
    for number in range(random.choice((0, 0, 1, 2, 3, 5))):
        service, outcome = random.choice(SERVICES[factor]), random.choice(OUTCOMES[factor])
        contested, opened, audit_started, resolved = sorted(customer.mark_day(random) for _ in range(4))
        if random.random() < 0.5:
            # A short review, so that the customer's months also cover its lock.
            contested = random.choice((quarter_start(opened), opened, contested))
            resolved = min(resolved, opened + DAY * random.randint(0, 90))
            audit_started = min(audit_started, resolved)
            customer.marked_days.append(resolved)

        # The rules do not rank two reviews of one factor that open, or end, on one day.
        events = {
            (meant, event, day)
            for meant in services_meant(service, tariff_id, factor)
            for event, day in (("opened", opened), ("resolved", resolved))
        }
        if events & taken:
            continue
        taken |= events

        has_audit = outcome == "audited" or random.random() < 0.5
        # Finding exactly what was reported is the edge of a supporting audit.
        found = random.choice(reported) if reported and random.random() < 0.4 else _percent(random, tariff_id, factor)
        yield (
            f"{customer.id}-{tariff_id}-{factor}-{number}",
            customer.id,
            tariff_id,
            factor,
            service,
            opened,
            contested if factor == "pvu" or random.random() < 0.5 else None,
            opened,
            random.choice((None, audit_started)),
            audit_started if has_audit else None,
            random.choice(("company", "customer", "")) if has_audit else None,
            random.random() < 0.5,
            random.choice((None, "1250.50")) if has_audit else None,
            resolved if outcome else None,
            outcome,
            None if outcome in (None, "withdrawn") else found,
        )


def _agreements(random, customer, tariff_id):
    """Two, the second from the day after the first ends."""
    start, end, last = sorted(customer.mark_day(random) for _ in range(3))
    for first_day, last_day in ((start, end), (end + DAY, random.choice((None, last + DAY)))):
        value = random.choice((0, percent(random, tariff_id), percent(random, tariff_id)))
        yield customer.id, tariff_id, random.choice(SERVICES["pvu"]), value, first_day, last_day


def _facilities(random, customer, tariff_id):
    for element in random.sample(list(FACILITY_UNITS), random.randint(1, 3)):
        start, end = sorted(customer.day(random) for _ in range(2))
        end = random.choice((end, end, end, start, None))
        yield f"{customer.id}-{tariff_id}-{element}", customer.id, tariff_id, element, random.randint(1, 7), start, end
