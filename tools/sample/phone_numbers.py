"""Telephone numbers from 555-0100 to 555-0199, the block that is kept for fiction."""

from random import Random

HOME_AREA_CODES = {"NH": "603", "ME": "207", "NE": "402"}
DISTANT_AREA_CODES = ("212", "305", "312", "415", "416", "508", "617", "720", "802", "919")
TOLL_FREE_CODES = ("800", "866", "877", "888")


def in_state(random: Random, state: str) -> str:
    return _number(random, HOME_AREA_CODES[state])


def out_of_state(random: Random) -> str:
    return _number(random, random.choice(DISTANT_AREA_CODES))


def toll_free(random: Random) -> str:
    return _number(random, random.choice(TOLL_FREE_CODES))


def without_area_code(random: Random) -> str:
    return _number(random, "")


def _number(random: Random, area_code: str) -> str:
    return f"{area_code}55501{random.randrange(100):02}"
