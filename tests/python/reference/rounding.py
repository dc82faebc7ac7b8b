"""The one kind of rounding that the rules use."""

from fractions import Fraction
from math import floor


def hundredths_half_up(value):
    """A whole number of cents, or of percentage points."""
    return floor(value * 100 + Fraction(1, 2))
