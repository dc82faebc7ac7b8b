"""A small Asterisk log: the trunk to Copperline, which connected in October 2014."""

from datetime import date, datetime, timedelta
from random import Random

from tools.sample import phone_numbers
from tools.sample.calls import business_hour

FEED = """\
format: asterisk
end_office: LACNNH02
routes:
  - {field: dstchannel, match: "SIP/copperline-*", cic: "5662", direction: originating}
  - {field: channel, match: "SIP/copperline-*", cic: "5662", direction: terminating}
"""
MONTHS = (date(2014, 10, 1), date(2014, 11, 1), date(2014, 12, 1))
# Each month's calls as (from, to, disposition). No route claims a call between two subscribers.
MONTHLY_CALLS = (
    [("in_state", "subscriber", "ANSWERED")] * 7
    + [("out_of_state", "subscriber", "ANSWERED")] * 8
    + [("subscriber", "in_state", "ANSWERED")] * 3
    + [("subscriber", "out_of_state", "ANSWERED")] * 4
    + [
        ("subscriber", "toll_free", "ANSWERED"),
        ("subscriber", "subscriber", "ANSWERED"),
        ("out_of_state", "subscriber", "NO ANSWER"),
        ("subscriber", "in_state", "BUSY"),
    ]
)


def log(seed: int) -> str:
    random = Random(f"{seed} asterisk")
    calls = sorted((business_hour(random, month), *call) for month in MONTHS for call in MONTHLY_CALLS)
    return "".join(_line(random, number, *call) for number, call in enumerate(calls))


def _party(random: Random, kind: str) -> tuple[str, str]:
    """Its number and its SIP peer."""
    if kind == "out_of_state":
        return phone_numbers.out_of_state(random), "copperline"
    if kind == "toll_free":
        return phone_numbers.toll_free(random), "copperline"
    number = phone_numbers.in_state(random, "NH")
    return number, number if kind == "subscriber" else "copperline"


def _line(random: Random, number: int, start: datetime, caller: str, callee: str, disposition: str) -> str:
    source, source_peer = _party(random, caller)
    destination, destination_peer = _party(random, callee)
    ringing = random.randint(3, 20)
    talking = random.randint(1800, 4200) if disposition == "ANSWERED" else 0
    fields = (
        "",
        source,
        destination,
        "from-subscriber" if caller == "subscriber" else "from-carrier",
        f'"" <{source}>',
        f"SIP/{source_peer}-{2 * number:08x}",
        f"SIP/{destination_peer}-{2 * number + 1:08x}",
        "Dial",
        f"SIP/{destination_peer}/{destination},60",
        str(start),
        str(start + timedelta(seconds=ringing)) if talking else None,
        str(start + timedelta(seconds=ringing + talking)),
        ringing + talking,
        talking,
        disposition,
        "DOCUMENTATION",
    )
    return ",".join(_as_asterisk_writes(field) for field in fields) + "\n"


def _as_asterisk_writes(field: str | int | None) -> str:
    if isinstance(field, str):
        return '"' + field.replace('"', '""') + '"'
    return "" if field is None else str(field)
