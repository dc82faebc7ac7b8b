"""Calendar arithmetic."""

from datetime import date, timedelta

DAY = timedelta(days=1)


def month_start(day, months_later=0):
    year, month = divmod(day.year * 12 + day.month - 1 + months_later, 12)
    return date(year, month + 1, 1)


def month_end(day):
    return month_start(day, 1) - DAY


def quarter_start(day, quarters_later=0):
    return month_start(day, 3 * quarters_later - (day.month - 1) % 3)


def each_day(first, last):
    return [first + DAY * offset for offset in range((last - first).days + 1)]
