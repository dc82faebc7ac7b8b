"""A customer's factors, reviews, agreements and facilities under one tariff."""

from reference.dates import DAY, quarter_start
from reference.random_workspace.company import percent
from reference.random_workspace.rates import FACILITY_UNITS, spelling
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
        story = _Story(random, customer, tariff_id, factor)
        for _ in range(random.choice((0, 2, 4, 7))):
            story.add_row(random.choice(SERVICES[factor]), customer.mark_day(random))
        for _ in range(random.choice((0, 0, 1, 2, 3, 5))):
            story.add_review(random.choice(SERVICES[factor]), random.choice(OUTCOMES[factor]))
        tables["customer_factors"] += story.rows
        tables["factor_reviews"] += story.reviews
    if random.random() < 0.25:
        tables["pvu_agreements"] += _agreements(random, customer, tariff_id)
    if random.random() < 0.4:
        tables["facilities"] += _facilities(random, customer, tariff_id)


class _Story:
    """The rows and reviews of one factor."""

    def __init__(self, random, customer, tariff_id, factor):
        self.random, self.customer, self.tariff_id, self.factor = random, customer, tariff_id, factor
        self.rows, self.reviews = [], []
        self.value_of_day = {}
        self.review_events = set()

    def add_row(self, service, day):
        """Returns its value. Rows of one day agree, since two values on one day are an error."""
        random = self.random
        value = self.value_of_day.setdefault(day, self._percent())
        documented = random.random() < 0.4
        # Now and then it is sent twice in a day, with documents and without.
        for flag in (documented, not documented) if random.random() < 0.15 else (documented,):
            kind = "report" if self.factor == "pvu" else random.choice(("report", "report", "", "order", "developed"))
            self.rows.append((self.customer.id, self.tariff_id, self.factor, service, value, day, kind, flag))
        return value

    def add_review(self, service, outcome):
        random = self.random
        contested, opened, audit_started, resolved = self._review_days()
        # The rules do not rank two reviews of one factor that open, or end, on one day.
        events = {
            (meant, event, day)
            for meant in services_meant(service, self.tariff_id, self.factor)
            for event, day in (("opened", opened), ("resolved", resolved))
        }
        if events & self.review_events:
            return
        self.review_events |= events

        found = self._percent()
        if random.random() < 0.6:
            reported = self.add_row(service, quarter_start(contested) + DAY * random.randint(0, 15))
            # Finding exactly what was reported is the edge of a supporting audit.
            found = random.choice((found, reported))
        # Rows that come after the result test its lock, or its demand for documents.
        for days_later in random.sample((0, 0, 1, 30, 100, 190, 280), random.randint(0, 3)):
            self.add_row(service, resolved + DAY * days_later)

        has_audit = outcome == "audited" or random.random() < 0.5
        self.reviews.append(
            (
                f"{self.customer.id}-{self.tariff_id}-{self.factor}-{len(self.reviews)}",
                self.customer.id,
                self.tariff_id,
                self.factor,
                service,
                opened,
                contested if self.factor == "pvu" or random.random() < 0.5 else None,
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
        )

    def _review_days(self):
        random = self.random
        contested, opened, audit_started, resolved = sorted(self.customer.mark_day(random) for _ in range(4))
        if random.random() < 0.5:
            # A short, early review, so that the customer's months also cover its lock.
            opened, contested = contested, random.choice((contested, quarter_start(contested)))
            resolved = min(resolved, opened + DAY * random.randint(0, 90))
            audit_started = min(audit_started, resolved)
            self.customer.marked_days.append(resolved)
        return contested, opened, audit_started, resolved

    def _percent(self):
        return percent(self.random, self.tariff_id if self.factor == "pvu" else None)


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
        spans = {start: end}
        if FACILITY_UNITS[element] == "once":
            spans = dict.fromkeys((start + DAY, customer.day(random))) | spans
        elif end and random.random() < 0.5:
            spans[end + DAY] = random.choice((None, end + DAY * random.randint(1, 60)))  # the quantity changes
        facility_id = f"{customer.id}-{tariff_id}-{element}"
        for span in spans.items():
            yield facility_id, customer.id, tariff_id, spelling(random, element), random.randint(1, 7), *span
