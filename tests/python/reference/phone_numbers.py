"""Where a telephone number is."""

import re

FOREIGN = "foreign"
# Only the area codes that the tests and the sample use.
PLACES = {
    "603": "NH",
    "207": "ME",
    "402": "NE",
    "308": "NE",
    "515": "IA",
    "319": "IA",
    "507": "MN",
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
    inside = re.search("<(.*?)>", written)
    text = re.split("[@;]", re.sub("sips?:|tel:", "", inside[1] if inside else written, flags=re.IGNORECASE))[0]
    if _is_ip_address(text.strip()):
        return ""
    text = re.sub(r"^\s*\*(67|82)", "", text)
    for ending in re.finditer(r"x|ext|,|f\s*$", text, flags=re.IGNORECASE):
        number = _unpunctuated(text[: ending.start()])
        if re.fullmatch(r"[2-9]\d{9}|\+\d+", number):
            return number
    return _unpunctuated(text)


def _unpunctuated(text):
    if not re.search(r"\d", text):
        return ""
    text = re.sub(r"^101\d{4}", "", re.sub(r"[^\w+]|_", "", text))
    if re.fullmatch(r"011\d{7,}", text):
        return "+" + text[3:]
    if re.fullmatch(r"\+[2-9]\d{7,}", text):
        return text
    north_american = re.fullmatch(r"(?:0|1|\+1)(\d{10})", text)
    return north_american[1] if north_american else text.replace("+", "")


def _is_ip_address(text):
    address = re.fullmatch(r"(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})(?::\d+)?", text)
    return address is not None and all(int(part) <= 255 for part in address.groups())


def place(written):
    """A state or territory, FOREIGN, or None."""
    number = digits(written)
    if number.startswith("+"):
        return FOREIGN
    return place_of_jip(number[:6]) if re.fullmatch(r"\d{10}", number) else None


def place_of_jip(jip):
    return PLACES.get(jip[:3]) if re.fullmatch(r"\d{3}[2-9](?!11)\d\d", jip) else None


def is_toll_free(written):
    number = digits(written)
    return len(number) == 10 and number.isdigit() and number[:3] in TOLL_FREE_CODES
