"""A random customer: its tariffs, the months in which it is active, and the days that matter in them."""

from dataclasses import dataclass
from datetime import date

from reference.dates import DAY, month_end, month_start
from reference.tariffs import TARIFFS

ACTIVE_MONTHS = 18
# A CIC, with its zero or without; an OCN; a trunk group; a longer number.
CODE_FORMS = ("{:04}", "{:04}", "{}", "{}A", "TG-North_{}", "77{:04}")
# Where a customer's months begin: mostly just before a window opens or closes.
FIRST_MONTHS = {
    "nh_access": (date(2011, 11, 1), date(2012, 5, 1), date(2013, 2, 1), date(2014, 2, 1)),
    "nh_access_2012": (date(2011, 11, 1), date(2011, 12, 1), date(2013, 1, 1)),
    "fairpoint": (date(2011, 11, 1), date(2012, 4, 1), date(2014, 1, 1)),
    "intrastate_facilities": (date(2014, 4, 1), date(2014, 6, 1)),
}
TARIFF_EDGES = sorted(
    {
        edge + DAY * offset
        for tariff in TARIFFS.values()
        for window in tariff.windows
        for edge in (window.start, window.end, window.initial_due)
        if edge not in (None, date.max)
        for offset in (-1, 0, 1)
    }
)


@dataclass
class Customer:
    id: str
    cics: list[str]
    tariff_ids: list[str]
    months: list[date]
    # Days on which something happened to it. Later events and calls return to them, to make ties.
    marked_days: list[date]

    def day(self, random):
        month = random.choice(self.months)
        draw = random.random()
        if draw < 0.25 and self.marked_days:
            day = random.choice(self.marked_days) + DAY * random.choice((-1, 0, 0, 0, 1))
        elif draw < 0.55:
            day = random.choice([m for m in self.months if m.month % 3 == 1]).replace(day=random.choice((1, 16, 17)))
        elif draw < 0.75:
            day = random.choice((month, month_end(month)))
        else:
            day = month.replace(day=random.randint(1, 28))
        return day

    def mark_day(self, random):
        self.marked_days.append(self.day(random))
        return self.marked_days[-1]


def new_customer(random, number):
    tariff_ids = random.sample(list(TARIFFS), random.choice((1, 1, 1, 2)))
    first = random.choice(FIRST_MONTHS[tariff_ids[0]])
    months = [month_start(first, later) for later in range(ACTIVE_MONTHS)]
    return Customer(
        id=f"carrier_{number:03}",
        cics=[random.choice(CODE_FORMS).format(100 + 2 * number + extra) for extra in range(random.choice((1, 1, 2)))],
        tariff_ids=tariff_ids,
        months=months,
        marked_days=[day for day in TARIFF_EDGES if first <= day <= month_end(months[-1])],
    )


def customer_rows(random, customer, everyone):
    """Now and then a CIC passes to another customer, and sometimes comes back."""
    for cic in customer.cics:
        days = sorted({customer.mark_day(random) for _ in range(random.choice((1, 1, 1, 2, 3)))})
        owners = (customer, random.choice(everyone), customer)
        # The earliest row covers all time before it, with a date or without.
        for owner, day in zip(owners, (random.choice((days[0], None)), *days[1:]), strict=False):
            yield cic, owner.id, f"Carrier {owner.id}", day
