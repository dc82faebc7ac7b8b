"""Each format, by its name in a feed."""

from access_rating.intake.calls.formats import asterisk, emi, freeswitch, standard
from access_rating.intake.calls.formats.interface import Format

FORMATS: dict[str, Format] = {
    "standard": standard.read,
    "asterisk": asterisk.read,
    "asterisk_custom": asterisk.read,
    "freeswitch": freeswitch.read,
    "emi": emi.read,
}
