"""A call's duration, as SQL over text."""

from typing import Literal

from access_rating.intake.values.forms import let, matches, number, trimmed

DurationUnit = Literal[
    "seconds", "tenths", "hundredths", "milliseconds", "microseconds", "nanoseconds", "minutes", "mm:ss"
]

SECONDS_IN = {
    "seconds": "1",
    "tenths": "0.1",
    "hundredths": "0.01",
    "milliseconds": "0.001",
    "microseconds": "0.000001",
    "nanoseconds": "0.000000001",
    "minutes": "60",
}
MINUTES_AND_SECONDS = r"(-?)(\d{1,8}):([0-5]\d(?:[.,]\d+)?)"


def duration(text: str, decimal_mark: str, unit: DurationUnit = "seconds") -> str:
    """Seconds, from a number of the unit or from H:MM:SS."""
    clock = r"(-?)(\d{1,6}):([0-5]\d):([0-5]\d(?:[.,]\d+)?)"
    from_clock = let(
        "part",
        f"regexp_extract(span, '{clock}', ['sign', 'hours', 'minutes', 'seconds'])",
        """if(part.sign = '-', -1, 1) * (
            part.hours::bigint * 3600 + part.minutes::bigint * 60 + replace(part.seconds, ',', '.')::decimal(18, 6)
        )""",
    )
    if unit == "mm:ss":
        short_clock = MINUTES_AND_SECONDS
        from_short_clock = let(
            "part",
            f"regexp_extract(span, '{short_clock}', ['sign', 'minutes', 'seconds'])",
            "if(part.sign = '-', -1, 1) "
            "* (part.minutes::bigint * 60 + replace(part.seconds, ',', '.')::decimal(18, 6))",
        )
        other = f"case when span = '0' then '0' when {matches('span', short_clock)} then ({from_short_clock})::text end"
    elif unit == "seconds":
        other = number("span", decimal_mark)
    else:
        amount = f"try_cast({number('span', decimal_mark)} as decimal(27, 9))"
        other = f"({amount} * {SECONDS_IN[unit]}::decimal(11, 9))"
    return let(
        "span",
        trimmed(text),
        f"""case
            when {matches("span", clock)} then ({from_clock})::decimal(18, 6)
            else try_cast({other} as decimal(18, 6))
        end""",
    )
