"""The committed sample is small, and safe to publish."""

import re

from harness import REPOSITORY, Site

CHECKOUT = Site(REPOSITORY)


def test_sample_is_under_two_megabytes():
    files = CHECKOUT.bytes_under("cdrs") | CHECKOUT.bytes_under("seeds/company")

    assert sum(map(len, files.values())) < 2_000_000


def test_every_telephone_number_is_fictional():
    text = b"".join(CHECKOUT.bytes_under("cdrs").values()).decode()
    numbers = set(re.findall(r"(?<![\w-])(?:\d{3})?(\d{7})\b", text)) - {"0000000"}

    assert {number[:5] for number in numbers} == {"55501"}
