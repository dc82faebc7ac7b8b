"""A customer's calls under one tariff."""

from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from reference.dates import month_end
from reference.phone_numbers import TOLL_FREE_CODES
from reference.random_workspace.company import offices_under

HOME_AREA_CODES = {"NH": ("603",), "ME": ("207",), "NE": ("402", "308")}
OTHER_AREA_CODES = ("603", "207", "402", "617", "212", "802", "787", "416", "876")
NUMBER_FORMS = (
    "{0}555{1}",
    "{0}555{1}",
    "1{0}555{1}",
    "+1{0}555{1}",
    "({0}) 555-{1}",
    "1-{0}-555-{1}",
    "{0}.555.{1}",
    "+1 {0} 555 {1}",
    "tel:+1-{0}-555-{1}",
    "sip:+1{0}555{1}@example.net",
    "sip:{0}555{1}@192.0.2.7:5060;user=phone",
    "10102881{0}555{1}",
    "1010288{0}555{1}",
    "0{0}555{1}",
    "10102880{0}555{1}",
    "1.{0}.555.{1}",
    "*67{0}555{1}",
    "*821{0}555{1}",
    "*6710102881{0}555{1}",
    '"Suite 2125550100" <{0}555{1}>',
    "Pat 7 <sip:+1{0}555{1}@192.0.2.7>;tag=42",
    "{0}-555-{1} x12",
    "1{0}555{1}X7",
    "({0}) 555-{1} Ext. 4410",
    "+1 {0} 555 {1}, ext 9",
    "1{0}555{1},,1234#",
    "{0}555{1},5",
    "{0}555{1}F",
    "*6710102881{0}555{1}f",
    "Rex <{0}555{1}x3>",
    "{0},555,{1}",
)
FOREIGN_NUMBERS = (
    "011442079460123",
    "+442079460123",
    "+44 20 7946 0123",
    "0116035550142",
    "+6035550142",
    "0116835550",
    "+68355501",
    "*67011442079460123",
    "London <tel:+442079460123>",
    "1010288011442079460123",
    "+44 20 7946 0123 x12",
    "011442079460123F",
    "0114025550142",
    "+2075550142",
)
PLACELESS_NUMBERS = (
    "",
    "",
    "anonymous",
    "sip:anonymous@anonymous.invalid",
    "0000000000",
    "5550142",
    "9005550142",
    "9995550142",
    "8005550142",
    "6031550142",
    "6030550142",
    "603555014",
    "26035550142",
    "011683555",
    "+6835550",
    "+0000000000",
    "6034110142",
    "+12129110142",
    "207.255.20.14",
    "sip:212.255.20.14",
    '"6035550142" <anonymous>',
    # Only a whole number has an extension, and its digits do not make a number whole.
    "603555 x0142",
    "603555014F",
    "5550142 ext 603",
    "x6035550142",
)
CLOCK_CHANGES = (
    *(date(2011, 11, 6), date(2012, 11, 4), date(2013, 11, 3), date(2014, 11, 2)),
    *(date(2012, 3, 11), date(2013, 3, 10), date(2014, 3, 9), date(2015, 3, 8)),
)


class Record(NamedTuple):
    start_time: datetime | str  # a datetime is in the office's zone; call_files decides how it is written
    duration_seconds: str
    direction: str
    cic: str
    end_office: str
    calling_number: str
    called_number: str
    record_id: str = ""
    charge_number: str = ""
    jip: str = ""
    end_user_ip: str = "false"
    routing: str = "tandem"


def calls(random, customer, tariff_id):
    # At 1 the customer has no measured minutes, so its PIU is developed from the others'.
    unidentified_share = random.choice((0.1, 0.3, 0.3, 0.5, 0.5, 1))
    days = [month.replace(day=random.randint(1, 28)) for month in customer.months for _ in range(2)]
    days += [random.choice((month, month_end(month))) for month in customer.months]
    days += [customer.day(random) for _ in range(30)]
    days += [day for day in CLOCK_CHANGES if day.replace(day=1) in customer.months]
    return [
        _call(random, customer, random.choice(offices_under(tariff_id, day)), day, unidentified_share) for day in days
    ]


def toll_free_calls(random, customer, tariff_id, days):
    for day in days:
        call = _call(random, customer, random.choice(offices_under(tariff_id, day)), day, unidentified_share=1)
        yield call._replace(direction="originating", called_number=_written(random, random.choice(TOLL_FREE_CODES)))


def _call(random, customer, office, day, unidentified_share):
    direction = random.choice(("terminating", "terminating", "originating"))
    company_end = _placed(random, office) if random.random() < 0.9 else random.choice(PLACELESS_NUMBERS)
    is_unidentified = random.random() < unidentified_share
    far_end = random.choice(PLACELESS_NUMBERS) if is_unidentified else _placed(random, office)
    if direction == "originating" and is_unidentified and random.random() < 0.5:
        far_end = _written(random, random.choice(TOLL_FREE_CODES))

    charge_number, jip = (
        random.choice(PLACELESS_NUMBERS),
        random.choice(("", "", "000000", "800555", "603155", "603911")),
    )
    # An originating call ignores these two, so they may have a place even when it is unidentified.
    if (direction == "originating" or not is_unidentified) and random.random() < 0.4:
        charge_number = random.choice((charge_number, _placed(random, office)))
        jip = random.choice(HOME_AREA_CODES[office.state] * 4 + OTHER_AREA_CODES) + random.choice(("555", "556"))
        if direction == "terminating" and random.random() < 0.6:
            far_end = random.choice(PLACELESS_NUMBERS)

    return Record(
        start_time=_start(random, day, ZoneInfo(office.time_zone)),
        duration_seconds=f"{random.randint(1, 30000)}{random.choice(('', '', '', '.5', '.1', '.25', '.007'))}",
        direction=direction,
        cic=random.choice((str, str, str.lower, str.upper))(random.choice(customer.cics)),
        end_office=office.end_office,
        calling_number=far_end if direction == "terminating" else company_end,
        called_number=company_end if direction == "terminating" else far_end,
        record_id=random.choice(("", f"r{random.randrange(500)}")),
        charge_number=charge_number,
        jip=jip,
        end_user_ip=random.choice(("true", "false", "false", "")),
        routing=random.choice(("direct", "tandem", "tandem", "")),
    )


def _start(random, day, zone):
    second = random.choice((0, 86399, random.randrange(4 * 3600), random.randrange(86400), random.randrange(86400)))
    midnight = datetime.combine(day, time(), zone)
    return (midnight.astimezone(UTC) + timedelta(seconds=second)).astimezone(zone)


def _placed(random, office):
    draw = random.random()
    if draw < 0.07:
        return random.choice(FOREIGN_NUMBERS)
    return _written(random, random.choice(OTHER_AREA_CODES if draw < 0.27 else HOME_AREA_CODES[office.state]))


def _written(random, area_code):
    return random.choice(NUMBER_FORMS).format(area_code, f"01{random.randrange(100):02}")
