"""The few records that are not billed, so that the reconciliation has something to show."""

from tools.sample.calls import Call

# For each quarter: a copy of one of its calls is added for each entry, with these fields changed.
FLAWS: dict[str, list[dict[str, str]]] = {
    "2012-q2": [{}, {"duration_seconds": "0"}],
    "2012-q4": [{"duration_seconds": "-2147483648"}],
    "2013-q1": [{"duration_seconds": "0"}, {"duration_seconds": "0"}],
    "2013-q3": [{}, {}, {"calling_number": "6.03555E+09"}],
    "2014-q2": [{"start_time": "0000-00-00 00:00:00"}, {"duration_seconds": "0"}],
    "2014-q4": [{}, {"duration_seconds": "0"}, {"cic": "0999"}, {"cic": "0999"}],
}


def with_flaws(quarter: str, calls: list[Call]) -> list[Call]:
    flaws = FLAWS.get(quarter, [])
    result = list(calls)
    for number, changes in enumerate(flaws, start=1):
        original = calls[len(calls) * number // (len(flaws) + 1)]
        result.insert(result.index(original) + 1, original._replace(**changes))
    return result
