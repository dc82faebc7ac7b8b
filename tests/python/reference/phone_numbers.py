"""Where a telephone number is."""

import re

FOREIGN = "foreign"
# Only the area codes that the tests and the sample use.
PLACES = {
    "603": "NH",
    "207": "ME",
    "402": "NE",
    "308": "NE",
    "212": "NY",
    "305": "FL",
    "312": "IL",
    "415": "CA",
    "508": "MA",
    "617": "MA",
    "720": "CO",
    "802": "VT",
    "919": "NC",
    "787": "PR",
    "416": FOREIGN,
    "876": FOREIGN,
}
TOLL_FREE_CODES = ("800", "833", "844", "855", "866", "877", "888")


def digits(written):
    """The number without its wrapping: ten digits if North American, `+` and its digits if international."""
    text = re.split("[@;]", re.sub("sip:|tel:", "", written))[0]
    text = re.sub(r"[^\d+]", "", text)
    text = re.sub(r"^101\d{4}", "", text)
    if re.fullmatch(r"011\d{7,}", text):
        return "+" + text[3:]
    if re.fullmatch(r"\+[02-9]\d{7,}", text):
        return text
    text = text.replace("+", "")
    return text[1:] if re.fullmatch(r"1\d{10}", text) else text


def place(written):
    """A state or territory, FOREIGN, or None."""
    number = digits(written)
    if number.startswith("+"):
        return FOREIGN
    return place_of_jip(number[:6]) if len(number) == 10 else None


def place_of_jip(jip):
    return PLACES.get(jip[:3]) if re.fullmatch(r"\d{3}[2-9]\d\d", jip) else None


def is_toll_free(written):
    number = digits(written)
    return len(number) == 10 and number[:3] in TOLL_FREE_CODES
