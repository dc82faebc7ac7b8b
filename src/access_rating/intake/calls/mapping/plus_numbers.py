"""Numbers of a + and ten digits, which are foreign by the rules, though some switches write national ones so."""

from dataclasses import dataclass
from decimal import Decimal
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.feed import Numbers
from access_rating.intake.calls.formats.interface import Fields
from access_rating.intake.calls.known_codes import KnownCodes
from access_rating.intake.calls.mapping.markers import bytes_of
from access_rating.intake.calls.mapping.numbers import bare_number
from access_rating.intake.values.clocks import SECOND

_PLUS_AND_TEN_DIGITS = r"^\+[2-9]\d\d[2-9](?:1[02-9]|[02-9]\d)\d{4}$"
# No call lasts a year, and the sum of any durations might overflow.
_LONGEST = 365 * 86_400 * SECOND


@dataclass
class PlusNumbers:
    """For one file. It counts them, or reads them as national if the feed says so."""

    numbers: Numbers
    codes: KnownCodes
    has_used_codes: bool = False
    _with_plus: int = 0
    _doubtful: int = 0
    _doubtful_microseconds: int = 0

    @property
    def doubtful_seconds(self) -> Decimal | None:
        """The seconds of the calls that have such a number, if most numbers with a + are such."""
        return Decimal(self._doubtful_microseconds) / SECOND if self._doubtful * 2 > self._with_plus else None

    def apply(self, numbers: Fields, microseconds: pa.Array) -> Fields:
        """`microseconds` is null for a record that is not billed."""
        if self.numbers.plus_and_ten_digits == "foreign":
            return numbers
        meant, doubts = dict(numbers), []
        for name, written in numbers.items():
            if b"+" not in bytes_of(written):
                continue
            # Most such columns are all +1 and digits, and need no pattern.
            has_country_code = pc.starts_with(written, "+1")
            is_other = pc.and_not(pc.match_substring(written, "+"), has_country_code)
            self._with_plus += pc.and_(pc.or_(has_country_code, is_other), microseconds.is_valid()).true_count
            if not is_other.true_count:
                continue
            bare = bare_number(pc.if_else(is_other, written, None))
            is_national = self._would_be_national(bare)
            if self.numbers.plus_and_ten_digits:
                meant[name] = pc.if_else(is_national, pc.utf8_slice_codeunits(bare, 1), written)
            else:
                doubts.append(pc.and_(is_national, microseconds.is_valid()))
        if doubts:
            self._doubtful += sum(each.true_count for each in doubts)
            lengths = microseconds.filter(reduce(pc.or_, doubts))
            self._doubtful_microseconds += sum(each for each in lengths.to_pylist() if 0 < each < _LONGEST)
        return meant

    def _would_be_national(self, bare: pa.Array) -> pa.Array:
        fits = pc.match_substring_regex(bare, _PLUS_AND_TEN_DIGITS).fill_null(False)
        if not fits.true_count:
            return fits
        self.has_used_codes = True
        return pc.and_(fits, pc.is_in(pc.utf8_slice_codeunits(bare, 1, 4), pa.array(self.codes.codes, pa.string())))
