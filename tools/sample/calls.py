"""Turns a stream's monthly minutes into standard call records.

The minutes are fixed first and then cut into calls, so that a few hundred calls a month give steady totals.
"""

from calendar import monthrange
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from random import Random
from typing import NamedTuple

from tools.sample import phone_numbers
from tools.sample.traffic import Stream

# Calls are as long as conference calls, to give a business's volume in a small file.
MEAN_CALL_MINUTES = 140
YEARLY_GROWTH = 0.04
SEASON = (1.02, 0.96, 1.03, 1.0, 1.01, 0.98, 0.95, 0.96, 1.01, 1.04, 1.01, 1.03)
HIDDEN_CALLER_SHARE = 0.04


class Call(NamedTuple):
    """A row of a standard call file, as text."""

    start_time: str
    duration_seconds: str
    direction: str
    cic: str
    end_office: str
    calling_number: str
    called_number: str
    charge_number: str
    jip: str
    end_user_ip: str
    routing: str


def calls_of_month(stream: Stream, month: date, seed: int) -> Iterator[Call]:
    # A generator for each stream and month keeps an edit to one carrier from changing the others' calls.
    random = Random(f"{seed} {stream.cic} {stream.end_office} {stream.direction} {month}")
    years = (month - date(2012, 1, 1)).days / 365
    minutes = stream.minutes * SEASON[month.month - 1] * (1 + YEARLY_GROWTH * years)
    for kind, share in _shares(stream).items():
        for seconds in _durations(random, minutes * share * random.uniform(0.93, 1.07)):
            yield _call(random, stream, month, kind, seconds)


def business_hour(random: Random, month: date) -> datetime:
    day = random.randint(1, monthrange(month.year, month.month)[1])
    return datetime(month.year, month.month, day, 7) + timedelta(seconds=random.randrange(13 * 3600))


def _shares(stream: Stream) -> dict[str, float]:
    measured = 1 - stream.unidentified_share - stream.toll_free_share
    shares = {
        "interstate": measured * stream.interstate_share,
        "intrastate": measured * (1 - stream.interstate_share),
        "unidentified": stream.unidentified_share,
        "toll_free": stream.toll_free_share,
    }
    return {kind: share for kind, share in shares.items() if share}


def _durations(random: Random, minutes: float) -> list[int]:
    weights = [random.uniform(0.2, 1.8) for _ in range(max(1, round(minutes / MEAN_CALL_MINUTES)))]
    return [round(minutes * 60 * weight / sum(weights)) for weight in weights]


def _far_number(random: Random, stream: Stream, kind: str) -> str:
    if kind == "interstate":
        return phone_numbers.out_of_state(random)
    if kind == "intrastate":
        return phone_numbers.in_state(random, stream.state)
    if kind == "toll_free":
        return phone_numbers.toll_free(random)
    if stream.direction == "originating":
        return phone_numbers.without_area_code(random)
    return random.choice(("", "", "anonymous", "0000000000"))


def _call(random: Random, stream: Stream, month: date, kind: str, seconds: int) -> Call:
    subscriber = phone_numbers.in_state(random, stream.state)
    far_end = _far_number(random, stream, kind)
    charge_number = jip = ""
    is_terminating = stream.direction == "terminating"
    if is_terminating and kind != "unidentified" and random.random() < HIDDEN_CALLER_SHARE:
        charge_number, jip = random.choice(((far_end, ""), ("", far_end[:6])))
        far_end = "anonymous"
    return Call(
        start_time=str(business_hour(random, month)),
        duration_seconds=str(seconds),
        direction=stream.direction,
        cic=stream.cic,
        end_office=stream.end_office,
        calling_number=far_end if is_terminating else subscriber,
        called_number=subscriber if is_terminating else far_end,
        charge_number=charge_number,
        jip=jip,
        end_user_ip="true" if random.random() < stream.ip_share else "false",
        routing=stream.routing,
    )
