"""Applies a feed's `numbers`. Where a number is, the models decide."""

from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from access_rating.intake.calls.feeds.columns import NUMBER_COLUMNS
from access_rating.intake.calls.feeds.feed import Numbers
from access_rating.intake.calls.formats.interface import Fields
from access_rating.intake.values.texts import joined, trimmed

_WRAPPING = ((r"^.*<([^<>]*)>.*$", r"\1"), (r"(?i)^.*(sips?|tel):|[@;].*$", ""))
# As in the macro canonical_number, and seven digits, which a home area code makes whole.
_WHOLE_NUMBER = (
    r"(?:101(?:,?\d){4})?,*(?:(?:0|\+?1)?,?[2-9](?:,?\d){9}|011(?:,?\d){7,}?|\+[2-9](?:,?\d){7,}?|[2-9]\d{6})"
)
_DECORATION = (
    (r"^\s*\*(67|82)|^\s*\d{1,3}(\.\d{1,3}){3}(:\d+)?\s*$", ""),
    (r"^\s*(\+?\d+)[.,]00?\s*$", r"\1"),
    (r"[^\pL\d+,]", ""),
    (rf"(?i)^({_WHOLE_NUMBER})(?:,.*|x.*|ext.*|f)$", r"\1"),
    (",", ""),
)
_CARRIER_CODE = r"^101\d{4}(.)"
_FOREIGN = r"^(011\d{7,}|\+[2-9]\d{7,})$"
_TEN_DIGITS = r"^(0|\+?1)?[2-9]\d{9}$"


def apply_numbers(numbers: Numbers, texts: Fields, is_originating: pa.Array) -> tuple[Fields, pa.Array | None]:
    """The numbers as they are meant, and the ten digits that each called number has once its prefix is off."""
    meant = {name: texts[name] for name in NUMBER_COLUMNS if texts[name].null_count < len(texts[name])}
    home = numbers.home_area_code
    if home or numbers.withheld:
        withheld = _as_key(_with_home(bare_number(pa.array(numbers.withheld, pa.string())), home))
        for name, written in meant.items():
            digits = bare_number(written)
            whole = digits if name == "jip" else _with_home(digits, home)
            meant[name] = pc.if_else(pc.equal(whole, digits), written, whole)
            if withheld:
                is_withheld = pc.or_(
                    pc.is_in(_as_key(whole), withheld.filter(pc.not_equal(withheld, ""))),
                    pc.is_in(trimmed(written), pa.array(numbers.withheld)),
                )
                meant[name] = pc.if_else(is_withheld, None, meant[name])
    if not numbers.strip_prefixes or "called_number" not in meant:
        return meant, None
    dialled = pc.if_else(pc.and_(is_originating, meant["called_number"].is_valid()), texts["called_number"], None)
    foreign, ten_digits = _without_prefix(trimmed(dialled), numbers)
    return meant | {"called_number": pc.coalesce(foreign, meant["called_number"])}, ten_digits


def _without_prefix(dialled: pa.Array, numbers: Numbers) -> tuple[pa.Array, pa.Array]:
    """What is left where it is foreign, and where it is ten digits. Only the models know if those have a place."""
    foreign, ten_digits = pa.nulls(len(dialled), pa.string()), pa.nulls(len(dialled), pa.int64())
    unwrapped = _replaced(dialled, _WRAPPING) if pc.match_substring_regex(dialled, "[<:@;]").true_count else dialled
    for prefix in sorted(numbers.strip_prefixes, key=len, reverse=True):
        written = pc.if_else(pc.starts_with(dialled, prefix), dialled, unwrapped)
        has_prefix = pc.and_(pc.starts_with(written, prefix), foreign.is_null()).fill_null(False)
        if not has_prefix.true_count:
            continue
        left = _with_home(
            bare_number(pc.utf8_slice_codeunits(written.filter(has_prefix), len(prefix))), numbers.home_area_code
        )
        abroad = pc.if_else(pc.match_substring_regex(left, _FOREIGN), left, None)
        at_home = pc.if_else(pc.match_substring_regex(left, _TEN_DIGITS), pc.utf8_slice_codeunits(left, -10), None)
        foreign = pc.replace_with_mask(foreign, has_prefix, abroad)
        earlier = ten_digits.filter(has_prefix)
        ten_digits = pc.replace_with_mask(ten_digits, has_prefix, pc.coalesce(earlier, at_home.cast(pa.int64())))
    return foreign, ten_digits


def bare_number(written: pa.Array) -> pa.Array:
    """A number's digits, letters and plus sign."""
    is_dressed = pc.invert(pc.ascii_is_decimal(written)).fill_null(False)
    if is_dressed.true_count:
        written = pc.replace_with_mask(
            written, is_dressed, _replaced(written.filter(is_dressed), _WRAPPING + _DECORATION)
        )
    return _replaced(written, ((_CARRIER_CODE, r"\1"),)) if pc.starts_with(written, "101").true_count else written


def _with_home(bare: pa.Array, area_code: str | None) -> pa.Array:
    if not area_code:
        return bare
    is_local = pc.and_(pc.equal(pc.binary_length(bare), 7), pc.ascii_is_decimal(bare))
    return pc.if_else(is_local, joined([area_code, bare], ""), bare)


def _as_key(bare: pa.Array) -> pa.Array:
    """The same for every way to write one number."""
    digits = pc.ascii_ltrim(pc.utf8_lower(bare), "+")
    has_country_code = pc.and_(pc.equal(pc.binary_length(digits), 11), pc.starts_with(digits, "1"))
    return pc.if_else(has_country_code, pc.utf8_slice_codeunits(digits, 1), digits)


def _replaced(texts: pa.Array, steps: tuple[tuple[str, str], ...]) -> pa.Array:
    return reduce(lambda each, step: pc.replace_substring_regex(each, *step), steps, texts)
