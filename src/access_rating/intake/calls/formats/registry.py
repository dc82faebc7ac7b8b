"""Each format, by its name in a feed."""

from access_rating.intake.calls.feeds.feed import FormatName
from access_rating.intake.calls.formats.asterisk import ASTERISK, ASTERISK_CUSTOM
from access_rating.intake.calls.formats.emi import Emi
from access_rating.intake.calls.formats.fixed import Fixed
from access_rating.intake.calls.formats.freeswitch import FREESWITCH
from access_rating.intake.calls.formats.interface import Format
from access_rating.intake.calls.formats.json import Json
from access_rating.intake.calls.formats.radius import Radius
from access_rating.intake.calls.formats.standard import Standard
from access_rating.intake.calls.formats.xml import Xml

FORMATS: dict[FormatName, Format] = {
    "standard": Standard(),
    "xml": Xml(),
    "json": Json(),
    "radius": Radius(),
    "fixed": Fixed(),
    "asterisk": ASTERISK,
    "asterisk_custom": ASTERISK_CUSTOM,
    "freeswitch": FREESWITCH,
    "emi": Emi(),
}
